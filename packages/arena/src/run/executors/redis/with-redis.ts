import type { ConductOptions } from "../../lifecycle.ts";
import { connectRedis } from "./connection.ts";
import { RedisPlayer } from "./executor.ts";
import { ship } from "./run-bundle.ts";

/** Enough to keep some thousands of cores busy, and few enough to check each of them every second. */
const DEFAULT_CAPACITY = 2048;

/** Starts or resumes a run with its sessions played by the workers of the Redis server at `address`. */
export async function withRedis(
  address: string,
  options: ConductOptions,
  conduct: (options: ConductOptions) => Promise<void>,
): Promise<void> {
  const { jobs: capacity = DEFAULT_CAPACITY, warn } = options;
  const redis = await connectRedis(address, warn);
  const failure = new AbortController();
  try {
    await conduct({
      ...options,
      signal: AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]),
      player: async (plan, host) =>
        new RedisPlayer(redis, await ship(plan, host), { capacity, warn, fail: (error) => failure.abort(error) }),
    });
    failure.signal.throwIfAborted();
  } finally {
    redis.disconnect();
  }
}
