// Which workers there are, and which of them cannot play a tournament. Redis's own CLIENT LIST is often forbidden.
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import { nanoid } from "nanoid";
import { logFailure, settleBeforeExit } from "./connection.ts";
import { KEEP_SECONDS, keys } from "./messages.ts";

const RENEW_MS = 2000;
/** A worker that has been silent this long counts as gone. */
const PRESENT_SECONDS = 10;

/** A worker's entry among the workers. */
export class WorkerPresence {
  private readonly id = nanoid();
  private readonly timer = setInterval(() => this.renew(), RENEW_MS).unref();
  private readonly refused = new Map<string, string>();

  constructor(private readonly redis: Redis) {
    this.renew();
  }

  /** Why this worker has refused the tournament, if it has. */
  refusalOf(tournament: string): string | undefined {
    return this.refused.get(tournament);
  }

  /** Tells the tournament why this worker cannot play it. */
  async refuse(tournament: string, reason: string): Promise<void> {
    this.refused.set(tournament, reason);
    const key = keys.refusals(tournament);
    await this.redis.multi().hset(key, this.id, `${hostname()}: ${reason}`).expire(key, KEEP_SECONDS).exec();
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return settleBeforeExit(this.redis.srem(keys.workers, this.id));
  }

  private renew(): void {
    if (this.redis.status !== "ready") return;
    const renewal = this.redis.multi().set(keys.worker(this.id), 1, "EX", PRESENT_SECONDS).sadd(keys.workers, this.id);
    renewal.expire(keys.workers, PRESENT_SECONDS).exec().catch(logFailure);
  }
}

/** How many of the present workers have not refused the tournament, and the reasons of all that have. */
export async function surveyWorkers(redis: Redis, tournament: string): Promise<{ willing: number; reasons: string[] }> {
  const [listed, refusals] = await Promise.all([
    redis.smembers(keys.workers),
    redis.hgetall(keys.refusals(tournament)),
  ]);
  const renewed = listed.length > 0 ? await redis.mget(listed.map(keys.worker)) : [];
  const gone = listed.filter((_, i) => renewed[i] === null);
  if (gone.length > 0) await redis.srem(keys.workers, gone);
  const willing = listed.filter((id, i) => renewed[i] !== null && !(id in refusals)).length;
  return { willing, reasons: [...new Set(Object.values(refusals))] };
}
