import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, exported } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const AGENT = `
  import { propose, defineAgent } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, random }) => ({ act: () => propose(outcomes.nearest(random.number())) }));`;

/** Each run has the agent in a folder of its own, as each machine of a cluster would. */
function tournament(flags: string[], code = AGENT) {
  const folder = scratch({ "mine.js": code });
  const out = join(folder, "run");
  const args = ["--scenario", "laptop", "--agent", join(folder, "mine.js"), "--agent", "linear", "--rounds", "9"];
  return { out, args: ["tournament", ...args, "--repeats", "4", "--jobs", "1", "--out", out, ...flags] };
}

async function played(flags: string[], code?: string) {
  const { out, args } = tournament(flags, code);
  await arenaOutput(args);
  return out;
}

test("shards merge into the run that one machine would have played, and only shards of one tournament do", async () => {
  const whole = await played(["--seed", "7"]);
  const shards = [];
  for (const number of [1, 2, 3]) shards.push(await played(["--seed", "7", "--shard", `${number}/3`]));
  expect((await exported(shards[1])).map(({ index }) => index)).toEqual([1, 4, 7]);
  expect((await arenaJson(["resume", shards[2]])).sessions).toMatchObject({ total: 2, played: 2 });

  const all = join(scratch(), "all");
  await arenaOutput(["merge", ...shards, shards[0], "--out", all]);
  expect(await exported(all)).toEqual(await exported(whole));
  await arenaOutput(["replay", all, "5", "--verify"]);

  const some = join(scratch(), "some");
  expect(await arena(["merge", shards[0], shards[2], "--out", some])).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("lacks 3 sessions"),
  });
  await arenaOutput(["resume", some]);
  expect(await exported(some)).toEqual(await exported(whole));

  for (const [other, message] of [
    [whole, /is no shard/],
    [await played(["--seed", "8", "--shard", "2/3"]), /different seeds/],
    [await played(["--seed", "7", "--shard", "2/3"], `${AGENT}console.log(1);`), /different code/],
  ] as const) {
    const out = join(scratch(), "mixed");
    expect(await arena(["merge", shards[0], other, "--out", out])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(out)).toBe(false);
  }
});

test.each([
  [["--shard", "1/2"], /same seed/],
  [["--shard", "0/2", "--seed", "1"], /from 1\/4 to 4\/4/],
  [["--shard", "1/2", "--seed", "1", "--persistence", "custom"], /persistent data/],
])("%j is refused", async (flags, message) => {
  expect(await arena(tournament(flags).args)).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
});
