import { once, setMaxListeners } from "node:events";
import type { Memory } from "@arena/protocol-schema";
import { hashOf } from "@arena/system/hash";
import { VERSION } from "@arena/system/installation";
import { log } from "@arena/system/log";
import { messageOf, RunError } from "@arena/text/errors";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Known } from "../executor.ts";
import { logFailure, patiently } from "./connection.ts";
import { historyField, KEEP_SECONDS, keys, packReply, QUEUE, type Reply, type Ticket } from "./messages.ts";
import { openSite, type Site, type SiteOptions } from "./worker-run.ts";

/** A worker that has not renewed its hold on a job for this long is taken for dead, and the job goes to another. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2000;
/** A tournament's processes and files are kept this long after its last session here. */
const IDLE_MS = 30_000;

/** Redis no longer has something that the job needs. The tournament will send both again. */
class Vanished extends Error {}

export interface WorkerOptions extends SiteOptions {
  readonly signal: AbortSignal;
  readonly note: (message: string) => void;
}

interface Tenancy {
  readonly site: Promise<Site>;
  users: number;
  timer?: NodeJS.Timeout;
}

/** Sets each tournament up once, and clears it away when it has been idle. */
class Sites {
  private readonly open = new Map<string, Tenancy>();

  constructor(
    private readonly redis: Redis,
    private readonly options: WorkerOptions,
  ) {}

  async use<T>({ manifest }: Ticket, work: (site: Site) => Promise<T>): Promise<T> {
    const tenancy = this.open.get(manifest) ?? { site: this.setUp(manifest), users: 0 };
    this.open.set(manifest, tenancy);
    clearTimeout(tenancy.timer);
    tenancy.users++;
    try {
      return await work(await tenancy.site);
    } finally {
      if (--tenancy.users === 0) tenancy.timer = setTimeout(() => this.clear(manifest, tenancy), IDLE_MS).unref();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.open].map(([manifest, tenancy]) => this.clear(manifest, tenancy)));
  }

  private async setUp(manifest: string): Promise<Site> {
    try {
      const site = await openSite(manifest, (hash) => this.fetch(hash), this.options);
      this.options.note(`Playing sessions of tournament ${manifest.slice(0, 8)}`);
      return site;
    } catch (error) {
      this.open.delete(manifest);
      throw error;
    }
  }

  private async fetch(hash: string): Promise<Buffer> {
    const content = await this.redis.getBuffer(keys.parcel(hash));
    if (!content) throw new Vanished();
    if (hashOf(content) !== hash)
      throw new RunError(`Redis holds damaged content under ${keys.parcel(hash)}; delete it`);
    return content;
  }

  private async clear(manifest: string, tenancy: Tenancy): Promise<void> {
    if (this.open.get(manifest) === tenancy) this.open.delete(manifest);
    await tenancy.site.then((site) => site.close()).catch((err) => log.debug({ err }, "a site did not close"));
  }
}

async function recall(redis: Redis, ticket: Ticket, seat: number, known: Known): Promise<Memory> {
  const keepsake = ticket.keepsakes[seat]!;
  if (keepsake.kind === "custom") return keepsake;
  const { store, length } = keepsake;
  // A job that is delivered twice finds a process that has been told of later sessions.
  const from = Math.min(known.get(store) ?? 0, length);
  const fields = Array.from({ length: length - from }, (_, i) => historyField(store, from + i));
  const entries = fields.length > 0 ? await redis.hmget(keys.histories(ticket.tournament), ...fields) : [];
  if (entries.includes(null)) throw new Vanished();
  return { kind: "standard", store, from, sessions: entries.map((entry) => JSON.parse(entry!)) };
}

/** Plays any tournament's sessions until `signal` aborts. Rejects when this machine is not fit for one of them. */
export async function work(redis: Redis, options: WorkerOptions): Promise<void> {
  const unfit = new AbortController();
  const signal = AbortSignal.any([options.signal, unfit.signal]);
  setMaxListeners(0, signal);
  const sites = new Sites(redis, options);

  async function play(job: string, ticket: Ticket, { schedule, player }: Site): Promise<Reply | null> {
    let vanished = false;
    const remember = (seat: number, known: Known): Promise<Memory> =>
      recall(redis, ticket, seat, known).catch((error: unknown) => {
        vanished = true;
        throw error;
      });
    try {
      return { job, record: await player.play({ spec: schedule.at(ticket.index), recall: remember }, signal) };
    } catch (error) {
      return vanished || signal.aborted ? null : { job, fault: messageOf(error) };
    }
  }

  async function take({ id, data: ticket }: { id?: string; data: Ticket }): Promise<void> {
    if (signal.aborted || !(await redis.exists(keys.alive(ticket.tournament)))) return;
    let reply: Reply | null = null;
    try {
      if (ticket.version !== VERSION)
        throw new RunError(`it has release ${VERSION}, and the tournament ${ticket.version}`);
      reply = await sites.use(ticket, (site) => play(id!, ticket, site));
    } catch (error) {
      if (!(error instanceof Vanished)) unfit.abort(new RunError(`this worker cannot play: ${messageOf(error)}`));
    }
    if (!reply) return;
    const key = keys.replies(ticket.tournament);
    await redis.multi().rpush(key, packReply(reply)).expire(key, KEEP_SECONDS).exec();
  }

  const worker = new Worker<Ticket>(QUEUE, take, {
    connection: redis,
    concurrency: options.jobs,
    lockDuration: LOCK_MS,
    stalledInterval: STALL_CHECK_MS,
    runRetryDelay: STALL_CHECK_MS,
  });
  worker.on("error", logFailure);
  if (!signal.aborted) await once(signal, "abort");
  await patiently(worker.close());
  await sites.close();
  unfit.signal.throwIfAborted();
}
