// A league's rules in the commands other than a plain tournament.
import { join } from "node:path";
import { expect, test } from "vitest";
import { arena, arenaOutput, exported } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("compare says that it plays without a league's files", async () => {
  const flags = ["--league", "anl2022", "--rounds", "2", "--scenario", "laptop", "--agent", "hardliner"];
  const { exitCode, stderr } = await arena(["compare", "linear", "conceder", ...flags]);
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining("agents keep no files")]);
});

test("shards that are merged and extended give the results of the whole league", async () => {
  const cwd = scratch();
  const run = (...args) => arenaOutput(args, { cwd });
  const league = ["tournament", "--league", "anl2024", "--rounds", "2..40", "--scenario", "laptop", "--seed", "1"];
  const two = [...league, "--agent", "linear", "--agent", "boulware", "--repeats", "2"];
  await run(...two, "--shard", "1/2", "--out", "one");
  await run(...two, "--shard", "2/2", "--out", "two");
  await run("merge", "one", "two", "--out", "merged");
  await run("extend", "merged", "--agent", "conceder", "--repeats", "3");
  await run(
    ...league,
    "--agent",
    "linear",
    "--agent",
    "boulware",
    "--agent",
    "conceder",
    "--repeats",
    "3",
    "--out",
    "whole",
  );
  const resultsIn = async (folder) =>
    (await exported(join(cwd, folder))).map(({ index: _, ...result }) => JSON.stringify(result)).sort();
  expect(await resultsIn("merged")).toEqual(await resultsIn("whole"));
});
