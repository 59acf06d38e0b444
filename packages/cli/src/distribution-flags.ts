import type { Shard } from "@arena/core/plan/plan";
import type { Concurrency } from "@arena/core/run/concurrency";
import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "./flags.ts";
import { addJobsFlag } from "./setup-flags.ts";

export function shardFlag(text: string): Shard {
  const [number = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (number < 1 || number > count) throw new InvalidArgumentError("Write it as in 1/4, counting from 1/4 to 4/4.");
  return { number, count };
}

export const redisOption = (description: string): Option => new Option("--redis <url>", description);

export const threadsOption = (): Option =>
  new Option("--threads <n>", "threads that referee (default: one for every four busy cores)").argParser(
    wholeNumber(1),
  );

/** Where a run's sessions are played. */
export interface PlaceFlags extends Partial<Concurrency> {
  readonly redis?: string;
}

export function addPlaceFlags(command: Command): Command {
  return addJobsFlag(command)
    .addOption(threadsOption().conflicts("redis"))
    .addOption(redisOption("hand the sessions to the workers of this Redis server"));
}
