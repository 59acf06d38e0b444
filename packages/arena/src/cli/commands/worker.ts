import { type Command, Option } from "commander";
import { connectRedis } from "../../distributed/redis.ts";
import { work } from "../../distributed/worker.ts";
import { counted } from "../../reports/terminal.ts";
import { timedJobs } from "../../tournament/lanes.ts";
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
    .action(async ({ redis: address, jobs = timedJobs(), threads, sandbox }: Flags) => {
      const redis = await connectRedis(address, warn);
      note(`Ready to play ${counted(jobs, "session")} at once. Ctrl-C stops this worker, and loses nothing.`);
      try {
        await interruptible((signal) => work(redis, { jobs, threads, sandbox, signal, note, warn }));
      } finally {
        redis.disconnect();
      }
    });
}
