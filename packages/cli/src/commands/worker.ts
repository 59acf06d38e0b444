import { jobsUnderTimeDeadline } from "@arena/core/run/concurrency";
import { connectRedis } from "@arena/core/run/executors/redis/connection";
import { work } from "@arena/core/run/executors/redis/worker";
import { counted } from "@arena/text/wording";
import { type Command, Option } from "commander";
import { redisOption, threadsOption } from "../distribution-flags.ts";
import { wholeNumber } from "../flags.ts";
import { interruptible } from "../interruption.ts";
import { note, warn } from "../output.ts";

interface Flags {
  readonly redis: string;
  readonly jobs?: number;
  readonly threads?: number;
  readonly sandbox?: "auto" | "os";
}

export function define(command: Command): void {
  command
    .addOption(redisOption("the Redis server to take sessions from").env("ARENA_REDIS").makeOptionMandatory())
    .option("--jobs <n>", "sessions at once (default: one for each core but one)", wholeNumber(1))
    .addOption(threadsOption())
    .addOption(
      new Option("--sandbox <level>", "os confines agents fully, whatever a tournament asks").choices(["auto", "os"]),
    )
    .action(async ({ redis: address, jobs = jobsUnderTimeDeadline(), threads, sandbox }: Flags) => {
      const redis = await connectRedis(address, warn);
      note(`Ready to play ${counted(jobs, "session")} at once. Ctrl-C stops this worker, and loses nothing.`);
      try {
        await interruptible((signal) => work(redis, { jobs, threads, sandbox, signal, note, warn }));
      } finally {
        redis.disconnect();
      }
    });
}
