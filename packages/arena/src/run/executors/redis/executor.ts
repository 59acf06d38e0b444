import { VERSION } from "@arena/system/installation";
import { log } from "@arena/system/log";
import { messageOf, RunError } from "@arena/text/errors";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { nanoid } from "nanoid";
import type { SessionRecord } from "../../../session/result.ts";
import type { Job, SessionExecutor } from "../executor.ts";
import { logFailure, settleBeforeExit } from "./connection.ts";
import {
  type FilesReference,
  historyField,
  type JobData,
  KEEP_SECONDS,
  keys,
  type MemoryReference,
  QUEUE,
  unpackJobResult,
} from "./messages.ts";
import { surveyWorkers } from "./presence.ts";
import type { RunBundle } from "./run-bundle.ts";
import { publishFiles } from "./stored-files.ts";

const SWEEP_MS = 1000;
/** Workers drop the jobs of a tournament that has been silent this long, as after a SIGKILL. */
const ALIVE_SECONDS = 30;
/** A job counts as lost at this many sweeps in a row, since its reply may still be on the way at the first. */
const SWEEPS_TO_LOSE = 2;
const SWEEPS_TO_HINT = 5;
/** How long a tournament that every worker has refused waits for another worker. */
const SWEEPS_TO_GIVE_UP = 15;
const MOST_REASONS = 5;

interface PendingJob {
  readonly job: Job;
  readonly resolve: (record: SessionRecord) => void;
  readonly reject: (error: unknown) => void;
  missed: number;
}

interface RedisExecutorOptions {
  /** How many sessions may be queued or playing at once. */
  readonly capacity: number;
  readonly warn: (message: string) => void;
  /** Stops the run when Redis rejects a command, or no worker can play it. */
  readonly fail: (error: RunError) => void;
}

/**
 * Queues sessions for workers. Jobs that Redis or a worker loses are sent again, and the first result of each counts.
 */
export class RedisExecutor implements SessionExecutor {
  readonly capacity: number;
  readonly lookahead: number;
  readonly playsCopies = true;
  private readonly id = nanoid();
  private readonly queue: Queue<JobData>;
  private readonly listener: Redis;
  private readonly pending = new Map<string, PendingJob>();
  /** How much of each standard history, and which version of each store of files, Redis has been given. */
  private readonly published = new Map<string, number>();
  private readonly keysReady: Promise<void>;
  private serial = 0;
  private sweepsWithoutWorker = 0;
  private hasSeenWorker = false;
  private readonly reportedReasons = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly redis: Redis,
    private readonly bundle: RunBundle,
    private readonly options: RedisExecutorOptions,
  ) {
    this.capacity = this.lookahead = options.capacity;
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    this.queue = new Queue(QUEUE, { connection: redis, defaultJobOptions });
    this.listener = redis.duplicate();
    this.queue.on("error", logFailure);
    this.listener.on("error", logFailure);
    this.keysReady = this.refreshKeys();
    this.failOnError(this.listen());
    this.failOnError(this.keysReady.then(() => this.sweep()));
  }

  play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    const id = `${this.id}-${this.serial++}`;
    const abort = (): void => this.pending.get(id)?.reject(signal.reason);
    signal.addEventListener("abort", abort);
    return new Promise<SessionRecord>((resolve, reject) => {
      signal.throwIfAborted();
      this.pending.set(id, { job, resolve, reject, missed: 0 });
      this.failOnError(this.send(id, job));
    }).finally(() => {
      this.pending.delete(id);
      signal.removeEventListener("abort", abort);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    this.listener.disconnect();
    const deletion = this.redis.del(
      keys.alive(this.id),
      keys.replies(this.id),
      keys.refusals(this.id),
      keys.histories(this.id),
    );
    // If Redis is unreachable, the keys expire by themselves.
    await settleBeforeExit(deletion, this.queue.close());
  }

  private failOnError(work: Promise<void>): void {
    work.catch((error: unknown) => {
      if (!this.closed) this.options.fail(new RunError(`Redis refused a command: ${messageOf(error)}`));
    });
  }

  /** Uploads the scenarios and agents that Redis lacks, and renews the expiry of this tournament's keys. */
  private async refreshKeys(): Promise<void> {
    await Promise.all([
      ...[...this.bundle.blobs].map(async ([hash, content]) => {
        const key = keys.blob(hash);
        if (!(await this.redis.expire(key, KEEP_SECONDS))) await this.redis.set(key, content, "EX", KEEP_SECONDS);
      }),
      this.redis.expire(keys.histories(this.id), KEEP_SECONDS),
    ]);
    await this.redis.set(keys.alive(this.id), 1, "EX", ALIVE_SECONDS);
  }

  private async publishMemory({ spec, loadMemory }: Job, seat: number): Promise<MemoryReference | null> {
    if (spec.seats[seat]!.store === null) return null;
    const memory = await loadMemory(seat, this.published);
    if (memory.kind === "custom") return { kind: "custom", data: memory.data };
    const { store, from, sessions } = memory;
    const entries = sessions.flatMap((session, i) => [historyField(store, from + i), JSON.stringify(session)]);
    if (entries.length > 0) await this.redis.hset(keys.histories(this.id), entries);
    this.published.set(store, from + sessions.length);
    return { kind: "standard", store, length: from + sessions.length };
  }

  private async publishFolder({ spec, loadFiles }: Job, seat: number): Promise<FilesReference | null> {
    const { store } = spec.seats[seat]!;
    if (store === null || !loadFiles) return null;
    const last = { store, since: this.published.get(store) ?? 0 };
    const reference = await publishFiles(this.redis, keys.histories(this.id), last, (since) => loadFiles(seat, since));
    this.published.set(store, reference.version);
    return reference;
  }

  private async send(id: string, job: Job): Promise<void> {
    const { index, seats, rules } = job.spec;
    await this.keysReady;
    const memories = await Promise.all(
      seats.map((_, seat) =>
        rules.persistence === "files" ? this.publishFolder(job, seat) : this.publishMemory(job, seat),
      ),
    );
    const data = { tournament: this.id, version: VERSION, manifest: this.bundle.manifest, index, memories };
    await this.queue.add("session", data, { jobId: id });
  }

  private async listen(): Promise<void> {
    while (!this.closed) {
      // BLPOP has a timeout so that a silently dropped connection is noticed.
      const popped = await this.listener.blpopBuffer(keys.replies(this.id), 5);
      if (!popped) continue;
      const reply = unpackJobResult(popped[1]);
      const waiting = this.pending.get(reply.job);
      if ("record" in reply) waiting?.resolve(reply.record);
      else waiting?.reject(new RunError(reply.fault));
    }
  }

  private async sweep(): Promise<void> {
    await this.refreshKeys();
    await this.resendLost();
    await this.checkWorkers();
    if (!this.closed) this.timer = setTimeout(() => this.failOnError(this.sweep()), SWEEP_MS);
  }

  private async checkWorkers(): Promise<void> {
    const { willing, reasons } = await surveyWorkers(this.redis, this.id);
    const unreported = reasons.filter((reason) => !this.reportedReasons.has(reason));
    for (const reason of unreported) {
      if (this.reportedReasons.add(reason).size <= MOST_REASONS)
        this.options.warn(`a worker cannot play, on ${reason}`);
    }
    this.hasSeenWorker ||= willing > 0 || reasons.length > 0;
    this.sweepsWithoutWorker = willing > 0 || unreported.length > 0 ? 0 : this.sweepsWithoutWorker + 1;
    if (reasons.length > 0 && this.sweepsWithoutWorker >= SWEEPS_TO_GIVE_UP) {
      const remedy = 'Nobody is blamed; when that is mended, "arena resume" plays the rest.';
      this.options.fail(new RunError(`no worker can play this tournament; on ${reasons[0]}\n${remedy}`));
    } else if (!this.hasSeenWorker && this.sweepsWithoutWorker === SWEEPS_TO_HINT) {
      this.options.warn('no worker has connected yet; start "arena worker" with the same --redis');
    }
  }

  private async resendLost(): Promise<void> {
    const jobs = [...this.pending];
    const held = (await this.redis.pipeline(jobs.map(([id]) => ["exists", this.queue.toKey(id)])).exec()) ?? [];
    const lost = jobs.filter(([id, each], i) => {
      each.missed = held[i]?.[1] === 1 ? 0 : each.missed + 1;
      return each.missed >= SWEEPS_TO_LOSE && this.pending.has(id);
    });
    if (lost.length === 0) return;
    log.info({ sessions: lost.length }, "sending lost jobs again");
    // Whatever lost the jobs may have lost their histories too.
    this.published.clear();
    await Promise.all(lost.map(([id, { job }]) => this.send(id, job)));
  }
}
