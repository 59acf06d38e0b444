import { setTimeout } from "node:timers/promises";
import { log } from "@arena/system/log";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import { Redis } from "ioredis";

const MAX_RETRY_DELAY_MS = 2000;
const SHUTDOWN_WAIT_MS = 3000;

/** The address without its password, for messages. */
function redactedAddress(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url?.host && ["redis:", "rediss:"].includes(url.protocol)) return `${url.protocol}//${url.host}`;
  throw new InputError("--redis takes an address such as redis://127.0.0.1:6379, or rediss://:password@host for TLS");
}

/** Fails when Redis cannot be reached now. Later, it waits for Redis to come back however long that takes. */
export async function connectRedis(address: string, warn: (message: string) => void): Promise<Redis> {
  const shownAddress = redactedAddress(address);
  const redis = new Redis(address, {
    lazyConnect: true,
    // BullMQ's workers require it: a command waits for the connection instead of failing.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 100, MAX_RETRY_DELAY_MS),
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
    throw new RunError(`cannot use Redis at ${shownAddress}: ${messageOf(cause ?? error)}`);
  }
  let up = true;
  redis.on("ready", () => {
    up = true;
  });
  redis.on("reconnecting", () => {
    if (up) warn(`the connection to Redis at ${shownAddress} is lost; waiting for it to come back`);
    up = false;
  });
  return redis;
}

/** Logs a connection error. ioredis reconnects by itself, and `connectRedis` warns the user once. */
export const logFailure = (err: Error): void => log.debug({ err }, "Redis failed");

/** Waits for the final commands, with a time limit in case Redis is unreachable. */
export async function settleBeforeExit(...work: Promise<unknown>[]): Promise<void> {
  await Promise.race([Promise.allSettled(work), setTimeout(SHUTDOWN_WAIT_MS, null, { ref: false })]);
}
