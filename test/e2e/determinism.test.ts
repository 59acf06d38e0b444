import { join } from "node:path";
import { expect, test } from "vitest";
import { arenaOutput, exported, repeated } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

async function resultsWith(...flags: string[]) {
  const out = join(scratch(), "run");
  await arenaOutput([
    ...["tournament", "--scenario", "laptop", ...repeated("--agent", ["random", "boulware", "storage-example"])],
    ...["--self-play", "--rotate-seats", "--shuffle", "--repeats", "3", "--rounds", "20", "--out", out, ...flags],
  ]);
  return exported(out);
}

test.each(["off", "custom"])(
  "a seed gives the same results with 1 job and with 4, with persistence %s",
  async (kind) => {
    const results = await resultsWith("--seed", "11", "--jobs", "1", "--persistence", kind);
    expect(results.map(({ index }) => index)).toEqual([...Array(54).keys()]);
    expect(await resultsWith("--seed", "11", "--jobs", "4", "--persistence", kind)).toEqual(results);
    expect(await resultsWith("--seed", "12", "--jobs", "1", "--persistence", kind)).not.toEqual(results);
  },
);
