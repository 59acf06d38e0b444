import { InvalidArgumentError } from "commander";
import type { Shard } from "../tournament/plan.ts";

export function shardFlag(text: string): Shard {
  const [number = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (number < 1 || number > count) throw new InvalidArgumentError("Write it as in 1/4, counting from 1/4 to 4/4.");
  return { number, count };
}
