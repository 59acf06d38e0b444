import { setMaxListeners } from "node:events";
import type { SessionSpec } from "../session/spec.ts";
import type { RunWriter } from "../store/writer.ts";
import type { Job, SessionExecutor } from "./executors/executor.ts";
import { createLostFilesWarner, createMemoryLoader } from "./persistent-data.ts";
import { playWithRetries } from "./retries.ts";

const DEFAULT_LOOKAHEAD = 256;

export interface RunnerOptions {
  /** Stops the run. Sessions under way are given up, and stay missing. */
  readonly signal?: AbortSignal;
  readonly warn: (message: string) => void;
}

const storesOf = ({ seats }: SessionSpec): string[] => seats.flatMap(({ store }) => store ?? []);

/** Plays the sessions that the run lacks, and commits them. Sessions that share a store go in schedule order. */
export async function playMissing(run: RunWriter, executor: SessionExecutor, options: RunnerOptions): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, run.failed, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const loadMemory = createMemoryLoader(run, options.warn);
  const warnOfLostFiles = createLostFilesWarner(options.warn);
  const missing = run.missing();
  const busyStores = new Set<string>();
  let waiting: { spec: SessionSpec; stores: string[] }[] = [];
  let playing = 0;
  let exhausted = false;
  let wake = (): void => {};
  executor.onChange?.(() => wake());
  signal.addEventListener("abort", () => wake());

  function start(spec: SessionSpec, stores: string[]): void {
    playing++;
    for (const store of stores) busyStores.add(store);
    const job: Job = {
      spec,
      loadMemory: (seat, alreadySent) => loadMemory(spec, seat, alreadySent),
      loadFiles: (seat, since) => run.fileChanges(spec.seats[seat]!.store!, since),
    };
    playWithRetries(executor, job, signal)
      .then((record) => {
        if (!record) return;
        run.add(record);
        warnOfLostFiles(spec, record);
      })
      .catch((error: unknown) => stop.abort(error))
      .finally(() => {
        playing--;
        for (const store of stores) busyStores.delete(store);
        wake();
      });
  }

  function fill(): void {
    const claimed = new Set(busyStores);
    const tryStart = ({ spec, stores }: (typeof waiting)[number]): boolean => {
      if (playing >= executor.capacity) return false;
      const free = stores.every((store) => !claimed.has(store)) && (executor.canStart?.(spec) ?? true);
      for (const store of stores) claimed.add(store);
      if (free) start(spec, stores);
      return free;
    };
    waiting = waiting.filter((each) => !tryStart(each));
    while (!exhausted && playing < executor.capacity && waiting.length < (executor.lookahead ?? DEFAULT_LOOKAHEAD)) {
      const { value: index, done } = missing.next();
      exhausted = done === true;
      if (done) break;
      const spec = run.schedule.at(index);
      const next = { spec, stores: storesOf(spec) };
      if (!tryStart(next)) waiting.push(next);
    }
  }

  for (;;) {
    const woken = new Promise<void>((resolve) => {
      wake = resolve;
    });
    if (!signal.aborted) fill();
    if (playing === 0 && (signal.aborted || (exhausted && waiting.length === 0))) break;
    await woken;
  }
  run.commit();
  run.failed.throwIfAborted();
  stop.signal.throwIfAborted();
}
