import { setMaxListeners } from "node:events";
import type { SessionSpec } from "../session/spec.ts";
import type { RunWriter } from "../store/writer.ts";
import type { Player } from "./executors/executor.ts";
import { createRecall } from "./persistent-data.ts";
import { playWithRetries } from "./retries.ts";

const DEFAULT_LOOKAHEAD = 256;

export interface RunnerOptions {
  /** Stops the run. Sessions under way are given up, and stay missing. */
  readonly signal?: AbortSignal;
  readonly warn: (message: string) => void;
}

const storesOf = ({ seats }: SessionSpec): string[] => seats.flatMap(({ store }) => store ?? []);

/** Plays the sessions that the run lacks, and commits them. Sessions that share a store go in schedule order. */
export async function playMissing(run: RunWriter, player: Player, options: RunnerOptions): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, run.failed, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const recall = createRecall(run, options.warn);
  const missing = run.missing();
  const busyStores = new Set<string>();
  let waiting: { spec: SessionSpec; stores: string[] }[] = [];
  let playing = 0;
  let exhausted = false;
  let wake = (): void => {};
  player.onChange?.(() => wake());
  signal.addEventListener("abort", () => wake());

  function start(spec: SessionSpec, stores: string[]): void {
    playing++;
    for (const store of stores) busyStores.add(store);
    playWithRetries(player, { spec, recall: (seat, known) => recall(spec, seat, known) }, signal)
      .then((record) => record && run.add(record))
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
      if (playing >= player.capacity) return false;
      const free = stores.every((store) => !claimed.has(store)) && (player.admits?.(spec) ?? true);
      for (const store of stores) claimed.add(store);
      if (free) start(spec, stores);
      return free;
    };
    waiting = waiting.filter((each) => !tryStart(each));
    while (!exhausted && playing < player.capacity && waiting.length < (player.lookahead ?? DEFAULT_LOOKAHEAD)) {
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
