import type { ExecutionOptions } from "../../lifecycle.ts";
import { connectRedis } from "./connection.ts";
import { RedisExecutor } from "./executor.ts";
import { packRun } from "./run-bundle.ts";

/** Enough jobs to keep thousands of cores busy, and few enough for the sweep to check each every second. */
const DEFAULT_CAPACITY = 2048;

/** Starts or resumes a run with its sessions played by the workers of the Redis server at `address`. */
export async function withRedis(
  address: string,
  options: ExecutionOptions,
  execute: (options: ExecutionOptions) => Promise<void>,
): Promise<void> {
  const { jobs: capacity = DEFAULT_CAPACITY, warn } = options;
  const redis = await connectRedis(address, warn);
  const failure = new AbortController();
  try {
    await execute({
      ...options,
      signal: AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]),
      executor: async (plan, host) =>
        new RedisExecutor(redis, await packRun(plan, host), { capacity, warn, fail: (error) => failure.abort(error) }),
    });
    failure.signal.throwIfAborted();
  } finally {
    redis.disconnect();
  }
}
