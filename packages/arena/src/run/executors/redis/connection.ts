import { setTimeout } from "node:timers/promises";
import { log } from "@arena/system/log";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import { Redis } from "ioredis";

const LONGEST_PAUSE_MS = 2000;
const FAREWELL_MS = 3000;

/** The address without its password, for messages. */
function placeOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url?.host && ["redis:", "rediss:"].includes(url.protocol)) return `${url.protocol}//${url.host}`;
  throw new InputError("--redis takes an address such as redis://127.0.0.1:6379, or rediss://:password@host for TLS");
}

/** Fails when Redis cannot be reached now. Later, it waits for Redis to come back however long that takes. */
export async function connectRedis(address: string, warn: (message: string) => void): Promise<Redis> {
  const place = placeOf(address);
  const redis = new Redis(address, {
    lazyConnect: true,
    // BullMQ's workers require it: a command waits for the connection instead of failing.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 100, LONGEST_PAUSE_MS),
    keepAlive: 10_000,
  });
  let cause: unknown;
  redis.on("error", (error) => {
    cause ??= error;
  });
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw new RunError(`cannot use Redis at ${place}: ${messageOf(cause ?? error)}`);
  }
  let up = true;
  redis.on("ready", () => {
    up = true;
  });
  redis.on("reconnecting", () => {
    if (up) warn(`the connection to Redis at ${place} is lost; waiting for it to come back`);
    up = false;
  });
  return redis;
}

/** For a connection's errors. It reconnects by itself, and the user is told once. */
export const logFailure = (err: Error): void => log.debug({ err }, "Redis failed");

/** Waits for last commands, but not for a Redis that is away. */
export async function patiently(...work: Promise<unknown>[]): Promise<void> {
  await Promise.race([Promise.allSettled(work), setTimeout(FAREWELL_MS, null, { ref: false })]);
}
