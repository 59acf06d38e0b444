import { VERSION } from "@arena/system/installation";
import { log } from "@arena/system/log";
import { messageOf, RunError } from "@arena/text/errors";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { nanoid } from "nanoid";
import type { SessionRecord } from "../../../session/result.ts";
import type { Job, Player } from "../executor.ts";
import { logFailure, patiently } from "./connection.ts";
import { historyField, KEEP_SECONDS, type Keepsake, keys, QUEUE, type Ticket, unpackReply } from "./messages.ts";
import type { Shipment } from "./run-bundle.ts";

const SWEEP_MS = 1000;
/** Workers drop the jobs of a tournament that has been silent this long, as after a SIGKILL. */
const ALIVE_SECONDS = 30;
/** A job counts as lost at this many sweeps in a row, since its reply may still be on the way at the first. */
const SWEEPS_TO_LOSE = 2;
const SWEEPS_TO_HINT = 5;

interface Outstanding {
  readonly job: Job;
  readonly resolve: (record: SessionRecord) => void;
  readonly reject: (error: unknown) => void;
  missed: number;
}

export interface RedisPlayerOptions {
  /** How many sessions may be out at once. */
  readonly capacity: number;
  readonly warn: (message: string) => void;
  /** Stops the run, when Redis refuses what it is given. */
  readonly fail: (error: RunError) => void;
}

/** Hands sessions to workers. It sends again whatever Redis or a worker loses, and takes the first reply to each. */
export class RedisPlayer implements Player {
  readonly capacity: number;
  readonly lookahead: number;
  private readonly id = nanoid();
  private readonly queue: Queue<Ticket>;
  private readonly listener: Redis;
  private readonly outstanding = new Map<string, Outstanding>();
  /** How much of each standard history Redis has been given. */
  private readonly published = new Map<string, number>();
  private readonly supplied: Promise<void>;
  private serial = 0;
  private idleSweeps = 0;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly redis: Redis,
    private readonly shipment: Shipment,
    private readonly options: RedisPlayerOptions,
  ) {
    this.capacity = this.lookahead = options.capacity;
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    this.queue = new Queue(QUEUE, { connection: redis, defaultJobOptions });
    this.listener = redis.duplicate();
    this.queue.on("error", logFailure);
    this.listener.on("error", logFailure);
    this.supplied = this.supply();
    this.watch(this.listen());
    this.watch(this.supplied.then(() => this.sweep()));
  }

  play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    const id = `${this.id}-${this.serial++}`;
    const abort = (): void => this.outstanding.get(id)?.reject(signal.reason);
    signal.addEventListener("abort", abort);
    return new Promise<SessionRecord>((resolve, reject) => {
      signal.throwIfAborted();
      this.outstanding.set(id, { job, resolve, reject, missed: 0 });
      this.watch(this.send(id, job));
    }).finally(() => {
      this.outstanding.delete(id);
      signal.removeEventListener("abort", abort);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    this.listener.disconnect();
    const farewell = this.redis.del(keys.alive(this.id), keys.replies(this.id), keys.histories(this.id));
    // Redis may be away. The keys then expire by themselves.
    await patiently(farewell, this.queue.close());
  }

  private watch(work: Promise<void>): void {
    work.catch((error: unknown) => {
      if (!this.closed) this.options.fail(new RunError(`Redis refused a command: ${messageOf(error)}`));
    });
  }

  /** Makes sure that Redis has the scenarios and agents, and knows that this tournament is alive. */
  private async supply(): Promise<void> {
    await Promise.all([
      ...[...this.shipment.parcels].map(async ([hash, content]) => {
        const key = keys.parcel(hash);
        if (!(await this.redis.expire(key, KEEP_SECONDS))) await this.redis.set(key, content, "EX", KEEP_SECONDS);
      }),
      this.redis.expire(keys.histories(this.id), KEEP_SECONDS),
    ]);
    await this.redis.set(keys.alive(this.id), 1, "EX", ALIVE_SECONDS);
  }

  private async keepsakeOf({ spec, recall }: Job, seat: number): Promise<Keepsake | null> {
    if (spec.seats[seat]!.store === null) return null;
    const memory = await recall(seat, this.published);
    if (memory.kind === "custom") return { kind: "custom", data: memory.data };
    const { store, from, sessions } = memory;
    const entries = sessions.flatMap((session, i) => [historyField(store, from + i), JSON.stringify(session)]);
    if (entries.length > 0) await this.redis.hset(keys.histories(this.id), entries);
    this.published.set(store, from + sessions.length);
    return { kind: "standard", store, length: from + sessions.length };
  }

  private async send(id: string, job: Job): Promise<void> {
    const { index, seats } = job.spec;
    await this.supplied;
    const keepsakes = await Promise.all(seats.map((_, seat) => this.keepsakeOf(job, seat)));
    const ticket = { tournament: this.id, version: VERSION, manifest: this.shipment.manifest, index, keepsakes };
    await this.queue.add("session", ticket, { jobId: id });
  }

  private async listen(): Promise<void> {
    while (!this.closed) {
      // A limit, so that a connection that died in silence is noticed.
      const popped = await this.listener.blpopBuffer(keys.replies(this.id), 5);
      if (!popped) continue;
      const reply = unpackReply(popped[1]);
      const waiting = this.outstanding.get(reply.job);
      if ("record" in reply) waiting?.resolve(reply.record);
      else waiting?.reject(new RunError(reply.fault));
    }
  }

  private async sweep(): Promise<void> {
    await this.supply();
    await this.resendLost();
    this.idleSweeps = (await this.queue.getActiveCount()) > 0 ? Number.POSITIVE_INFINITY : this.idleSweeps + 1;
    if (this.idleSweeps === SWEEPS_TO_HINT && (await this.queue.getWorkersCount()) === 0) {
      this.options.warn('no worker has connected yet; start "arena worker" with the same --redis');
    }
    if (!this.closed) this.timer = setTimeout(() => this.watch(this.sweep()), SWEEP_MS);
  }

  private async resendLost(): Promise<void> {
    const jobs = [...this.outstanding];
    const held = (await this.redis.pipeline(jobs.map(([id]) => ["exists", this.queue.toKey(id)])).exec()) ?? [];
    const lost = jobs.filter(([id, each], i) => {
      each.missed = held[i]?.[1] === 1 ? 0 : each.missed + 1;
      return each.missed >= SWEEPS_TO_LOSE && this.outstanding.has(id);
    });
    if (lost.length === 0) return;
    log.info({ sessions: lost.length }, "sending lost jobs again");
    // Whatever lost the jobs may have lost their histories too.
    this.published.clear();
    await Promise.all(lost.map(([id, { job }]) => this.send(id, job)));
  }
}
