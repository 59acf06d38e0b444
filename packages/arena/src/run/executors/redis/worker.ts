import { once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Memory } from "@arena/protocol-schema";
import { hashOf } from "@arena/system/hash";
import { VERSION } from "@arena/system/installation";
import { log } from "@arena/system/log";
import { messageOf, RunError } from "@arena/text/errors";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { HistoryCounts, Job } from "../executor.ts";
import { logFailure, settleBeforeExit } from "./connection.ts";
import {
  type FilesReference,
  historyField,
  type JobData,
  type JobResult,
  KEEP_SECONDS,
  keys,
  type MemoryReference,
  packJobResult,
  QUEUE,
} from "./messages.ts";
import { Prefetch } from "./prefetch.ts";
import { WorkerPresence } from "./presence.ts";
import { fetchFiles } from "./stored-files.ts";
import { openWorkerRun, UnfitWorkerError, type WorkerRun, type WorkerRunOptions } from "./worker-run.ts";

/** A worker that has not renewed its lock on a job for this long counts as dead, and the job goes to another. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2000;
/** A tournament's processes and files are kept this long after its last session here. */
const IDLE_MS = 30_000;
/** A job of a refused tournament is held this long before it is dropped, so that other workers get most of them. */
const REFUSAL_PAUSE_MS = 500;

/** Redis no longer has something that the job needs. The tournament will send both again. */
class MissingDataError extends Error {}

export interface WorkerOptions extends WorkerRunOptions {
  readonly signal: AbortSignal;
  readonly note: (message: string) => void;
}

interface CacheEntry {
  readonly run: Promise<WorkerRun>;
  users: number;
  timer?: NodeJS.Timeout;
}

/** Unpacks each tournament once, and removes it after `IDLE_MS` without a session. */
class WorkerRunCache {
  private readonly open = new Map<string, CacheEntry>();

  constructor(
    private readonly redis: Redis,
    private readonly options: WorkerOptions,
  ) {}

  async use<T>({ manifest }: JobData, work: (run: WorkerRun) => Promise<T>): Promise<T> {
    const cached = this.open.get(manifest) ?? { run: this.setUp(manifest), users: 0 };
    this.open.set(manifest, cached);
    clearTimeout(cached.timer);
    cached.users++;
    try {
      return await work(await cached.run);
    } finally {
      if (--cached.users === 0) cached.timer = setTimeout(() => this.clear(manifest, cached), IDLE_MS).unref();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.open].map(([manifest, cached]) => this.clear(manifest, cached)));
  }

  private async setUp(manifest: string): Promise<WorkerRun> {
    try {
      const run = await openWorkerRun(manifest, (hash) => this.fetch(hash), this.options);
      this.options.note(`Playing sessions of tournament ${manifest.slice(0, 8)}`);
      return run;
    } catch (error) {
      this.open.delete(manifest);
      throw error;
    }
  }

  private async fetch(hash: string): Promise<Buffer> {
    const content = await this.redis.getBuffer(keys.blob(hash));
    if (!content) throw new MissingDataError();
    if (hashOf(content) !== hash) throw new RunError(`Redis holds damaged content under ${keys.blob(hash)}; delete it`);
    return content;
  }

  private async clear(manifest: string, cached: CacheEntry): Promise<void> {
    if (this.open.get(manifest) === cached) this.open.delete(manifest);
    await cached.run.then((run) => run.close()).catch((err) => log.debug({ err }, "a run did not close"));
  }
}

async function fetchMemory(redis: Redis, data: JobData, seat: number, alreadySent: HistoryCounts): Promise<Memory> {
  const reference = data.memories[seat] as MemoryReference;
  if (reference.kind === "custom") return reference;
  const { store, length } = reference;
  // A job that is delivered twice may get a process that has already been sent later sessions.
  const from = Math.min(alreadySent.get(store) ?? 0, length);
  const fields = Array.from({ length: length - from }, (_, i) => historyField(store, from + i));
  const entries = fields.length > 0 ? await redis.hmget(keys.histories(data.tournament), ...fields) : [];
  if (entries.includes(null)) throw new MissingDataError();
  return { kind: "standard", store, from, sessions: entries.map((entry) => JSON.parse(entry!)) };
}

/** Plays any tournament's sessions until `signal` aborts. Rejects when this machine has another release or a weaker sandbox. */
export async function work(redis: Redis, options: WorkerOptions): Promise<void> {
  const unusable = new AbortController();
  const signal = AbortSignal.any([options.signal, unusable.signal]);
  setMaxListeners(0, signal);
  const runs = new WorkerRunCache(redis, options);
  const prefetch = new Prefetch(options.jobs);
  const presence = new WorkerPresence(redis);

  async function refuse({ tournament, manifest }: JobData, error: unknown): Promise<void> {
    const reason = messageOf(error);
    const isNew = presence.refusalOf(tournament) === undefined;
    await presence.refuse(tournament, reason);
    if (error instanceof UnfitWorkerError) unusable.abort(new RunError(`this worker cannot play: ${reason}`));
    else if (isNew) options.warn(`this worker cannot play tournament ${manifest.slice(0, 8)}: ${reason}`);
  }

  async function play(job: string, data: JobData, { schedule, executor }: WorkerRun): Promise<JobResult | null> {
    let dataMissing = false;
    const loadMemory = (seat: number, alreadySent: HistoryCounts): Promise<Memory> =>
      fetchMemory(redis, data, seat, alreadySent).catch((error: unknown) => {
        dataMissing = true;
        throw error;
      });
    const loadFiles: Job["loadFiles"] = async (seat, since) => {
      const reference = data.memories[seat] as FilesReference;
      const changes = await fetchFiles(redis, keys.histories(data.tournament), reference, since);
      if (changes) return changes;
      dataMissing = true;
      throw new MissingDataError();
    };
    try {
      return { job, record: await executor.play({ spec: schedule.at(data.index), loadMemory, loadFiles }, signal) };
    } catch (error) {
      return dataMissing || signal.aborted ? null : { job, fault: messageOf(error) };
    }
  }

  async function take({ id, data }: { id?: string; data: JobData }): Promise<void> {
    if (signal.aborted || !(await redis.exists(keys.alive(data.tournament)))) return;
    const refusal = presence.refusalOf(data.tournament);
    // The refusal is stored again, in case Redis has lost it.
    if (refusal) return sleep(REFUSAL_PAUSE_MS).then(() => presence.refuse(data.tournament, refusal));
    let reply: JobResult | null = null;
    try {
      if (data.version !== VERSION)
        throw new UnfitWorkerError(`it has release ${VERSION}, and the tournament ${data.version}`);
      reply = await runs.use(data, async (run) => {
        const result = await play(id!, data, run);
        worker.concurrency = prefetch.afterSession(run.executor.capacity);
        return result;
      });
    } catch (error) {
      if (!(error instanceof MissingDataError)) await refuse(data, error);
    }
    if (!reply) return;
    const key = keys.replies(data.tournament);
    await redis.multi().rpush(key, packJobResult(reply)).expire(key, KEEP_SECONDS).exec();
  }

  const worker: Worker<JobData> = new Worker<JobData>(QUEUE, take, {
    connection: redis,
    concurrency: options.jobs,
    lockDuration: LOCK_MS,
    stalledInterval: STALL_CHECK_MS,
    runRetryDelay: STALL_CHECK_MS,
  });
  worker.on("error", logFailure);
  if (!signal.aborted) await once(signal, "abort");
  await settleBeforeExit(worker.close());
  await Promise.all([presence.close(), runs.close()]);
  unusable.signal.throwIfAborted();
}
