import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { Database } from "../../packages/arena/src/store/database.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { createRandom } from "../../packages/domain/src/index.ts";
import { arena, arenaJson, arenaOutput, cliPath, exported } from "../support/cli.ts";
import { nonEmpty } from "../support/lists.ts";
import { describeWith, testOnPosix } from "../support/needs.ts";
import { playedIn, untilMoreThan } from "../support/progress.ts";
import { scratch } from "../support/scratch.ts";

/** Slow enough to be interrupted, and its moves depend on its seed and on all that it has saved. */
const PONDERER = `
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, random, memory }) => {
    const sum = (memory.data ?? 0) + random.integer(1, 9);
    memory.save(sum);
    return {
      async act({ offer, round }) {
        await new Promise((resolve) => setTimeout(resolve, 8));
        return offer && round > sum % 5 ? accept() : propose(outcomes.nearest(random.number()));
      },
    };
  });`;

function setUp(...flags: string[]) {
  const folder = scratch({ "ponderer.js": PONDERER });
  const args = (name: string) => [
    ...["tournament", "--scenario", "laptop", "--agent", join(folder, "ponderer.js"), "--agent", "hardliner"],
    ...["--rounds", "6", "--seed", "5", "--jobs", "2", "--out", join(folder, name), ...flags],
    ...(flags.includes("--repeats") ? [] : ["--repeats", "100"]),
  ];
  return { folder, args, out: join(folder, "run") };
}

testOnPosix.each(["off", "custom"])(
  "a run killed at random moments resumes to the same results, with persistence %s",
  async (kind) => {
    const { folder, args, out } = setUp("--persistence", kind);
    const undisturbed = arenaOutput(args("clean"));
    const random = createRandom(3);
    const stops = [];
    for (const signal of ["SIGKILL", "SIGKILL", "SIGINT", "SIGKILL"] as const) {
      const running = arena(stops.length === 0 ? args("run") : ["resume", out], { env: { TMPDIR: folder } });
      await untilMoreThan(stops.at(-1) ?? 0, out, running);
      await setTimeout(random.integer(0, 250));
      running.kill(signal);
      await running;
      stops.push(await playedIn(out));
    }
    expect(stops[0]).toBeLessThan(200);
    const before = await withRun(out, (run) => [...run.sessions()]);
    expect((await arenaJson(["resume", out])).sessions).toMatchObject({ total: 200, played: 200 });
    await undisturbed;
    expect(await exported(out)).toEqual(await exported(join(folder, "clean")));
    // What had been played was not played again.
    await withRun(out, (run) => {
      for (const { result, timing } of nonEmpty(before)) expect(run.session(result.index).timing).toEqual(timing);
    });
  },
);

testOnPosix(
  "a run is never overwritten, has one writer, can be read meanwhile, and refuses a changed agent",
  async () => {
    const { folder, args, out } = setUp("--repeats", "100000");
    const running = arena(args("run"));
    onTestFinished(() => void running.kill("SIGKILL"));
    await untilMoreThan(0, out, running);
    expect(await arena(args("run"))).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("already holds a run"),
    });
    expect(await arena(["resume", out])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("another process"),
    });
    expect((await arenaJson(["results", out])).standings).toHaveLength(2);
    running.kill("SIGINT");
    expect(await running).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(`arena resume ${out}`) });

    appendFileSync(join(folder, "ponderer.js"), "\nconsole.log('changed');");
    expect(await arena(["resume", out])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/ponderer has changed/),
    });
    const played = await playedIn(out);
    const allowed = arena(["resume", out, "--allow-changed"]);
    await untilMoreThan(played, out, allowed);
    allowed.kill("SIGINT");
    await allowed;
    expect(await playedIn(out)).toBeGreaterThan(played);
    const [first, second] = await withRun(out, (run) => run.provenance());
    expect(first.hashes.map((hash, i) => hash === second.hashes[i])).toEqual([false, true]);
  },
);

describeWith(existsSync("/usr/bin/prlimit"), "needs prlimit: apt-get install util-linux")(
  "a disk that fills up",
  () => {
    test("stops the run with a remedy, and resume completes it", async () => {
      const folder = scratch();
      const args = (name: string) => [
        ...["tournament", "--scenario", "laptop", "--agent", "random", "--agent", "linear", "--rounds", "5"],
        ...["--repeats", "600", "--seed", "5", "--sandbox", "off", "--out", join(folder, name)],
      ];
      const full = await execa("prlimit", ["--fsize=400000", process.execPath, cliPath, ...args("run")], {
        reject: false,
      });
      expect(full).toMatchObject({
        exitCode: 1,
        stderr: expect.stringMatching(/cannot write the run .* "arena resume /),
      });
      expect(await playedIn(join(folder, "run"))).toBeLessThan(1200);
      await arenaOutput(["resume", join(folder, "run")]);
      await arenaOutput(args("clean"));
      expect(await exported(join(folder, "run"))).toEqual(await exported(join(folder, "clean")));
    });
  },
);

test("a folder that is no run, a damaged run and a run from a later release are refused and left alone", async () => {
  const { args, out } = setUp("--repeats", "1");
  await arenaOutput(args("run"));
  const database = new Database(join(out, "run.sqlite"));
  database.exec("PRAGMA user_version = 99");
  database.close();
  const damaged = scratch({ "run.sqlite": "these are my notes, not a database" });
  for (const [folder, message] of [
    [scratch(), /is no run/],
    [damaged, /cannot be read/],
    [out, /format 99, from a later release/],
  ] as const) {
    expect(await arena(["resume", folder])).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(join(damaged, "run.sqlite"), "utf8")).toBe("these are my notes, not a database");
});
