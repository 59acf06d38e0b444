// Runs whose results or survival depended on how and where the command was started.
import { cpSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { arena, arenaOutput, cliPath, exported, untilSaid } from "../support/cli.ts";
import { root } from "../support/needs.ts";
import { freePort } from "../support/port.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { scratch } from "../support/scratch.ts";

const input = (...path) => join(root, "test/cases/inputs", ...path);

test("more jobs than cores get a warning under a deadline in seconds, and only there", async () => {
  const dryRun = (...flags) => arena(["tournament", input("more-jobs-than-cores/cup.yaml"), "--dry-run", ...flags]);
  const many = availableParallelism() < 40 ? [] : ["--jobs", "4000"];
  expect((await dryRun(...many)).stderr).toMatch(/40+ sessions at once .* seconds .* cores?, so agents lose thinking/);
  expect((await dryRun("--rounds", "5")).stderr).toBe("");
  expect((await dryRun("--jobs", "1")).stderr).toBe("");
});

test.each(["auto", "off"])(
  "a seed repeats a Python agent that iterates over sets, with --sandbox %s",
  async (level) => {
    const cwd = scratch();
    await arenaOutput(["new", "a", "--lang", "python"], { cwd });
    cpSync(input("python-hash-seed/main.py"), join(cwd, "a/main.py"));
    const flags = ["--scenario", "laptop", "--agent", "./a", "--agent", "hardliner", "--rounds", "10", "--seed", "5"];
    const play = () => arenaOutput(["session", ...flags, "--sandbox", level], { cwd });
    expect(await play()).toBe(await play());
  },
);

/** Starts the command under nohup, and hangs up on its whole process group once it has said these words. */
async function hungUpOn(words: string, args: string[], cwd = scratch()) {
  const running = execa("nohup", [process.execPath, cliPath, ...args], { cwd, reject: false, detached: true });
  onTestFinished(() => void running.kill("SIGKILL"));
  await untilSaid(running, words);
  process.kill(-running.pid, "SIGHUP");
  return { running };
}

test("a tournament under nohup outlives a hang-up", async () => {
  const cwd = scratch();
  const { running } = await hungUpOn("Playing", ["tournament", input("nohup-hangup/cup.yaml"), "--out", "run"], cwd);
  expect((await running).exitCode).toBe(0);
  expect(await exported(join(cwd, "run"))).toHaveLength(4);
});

test("a server under nohup outlives a hang-up", async () => {
  const port = await freePort();
  const { running } = await hungUpOn("Listening", ["serve", "--port", `${port}`]);
  // The first request may be answered while a server shuts down.
  for (let i = 0; i < 3; i++) expect((await fetch(`http://127.0.0.1:${port}/`)).status).toBe(200);
  running.kill("SIGTERM");
  expect((await running).exitCode).toBe(0);
});

describeWithRedis("under nohup", () => {
  test("a worker outlives a hang-up", async () => {
    const { url } = await startRedis();
    const { running } = await hungUpOn("Ready to play", ["worker", "--redis", url]);
    const flags = ["--scenario", "laptop", "--agent", "linear", "--agent", "conceder", "--redis", url];
    const played = arena(["tournament", ...flags], { cwd: scratch() });
    onTestFinished(() => void played.kill("SIGKILL"));
    expect((await Promise.race([played, running])).stdout).toContain("conceder");
  });
});
