// A run's folder or file that is removed, cut, or on a disk without locks.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { abortedRecord } from "../../packages/arena/src/session/record.ts";
import { RunReader } from "../../packages/arena/src/store/reader.ts";
import { RunWriter } from "../../packages/arena/src/store/writer.ts";
import { arena, untilSaid } from "../support/cli.ts";
import { describeWith } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

const TOURNAMENT = ["tournament", "--scenario", "laptop", "--agent", "linear"];

function newRun(folder = scratch()) {
  const plan = planTournament([{ scenarios: ["laptop"], agents: ["boulware", "linear"] }], { warn() {} });
  return RunWriter.create(folder, plan, { at: "", arena: "", node: "", platform: "", sandbox: "off", hashes: [] });
}

test("a run whose folder is removed stops, even in the middle of a session that never ends", async () => {
  const out = join(scratch(), "run");
  const silent = rawAgent("silent", "{ turn() {} }");
  const running = arena([...TOURNAMENT, "--agent", silent, "--turn-limit", "100000", "--out", out]);
  onTestFinished(() => void running.kill("SIGKILL"));
  await untilSaid(running, "Playing");
  rmSync(out, { recursive: true });
  expect(await running).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("was removed, moved or replaced"),
  });
  expect(existsSync(out)).toBe(false);
});

test("a writer whose run was replaced reports no session as stored, and leaves the new run alone", () => {
  const first = newRun();
  const stored = [];
  first.onCommit = (record) => stored.push(record);
  rmSync(first.folder, { recursive: true });
  const second = newRun(first.folder);
  second.add(abortedRecord(second.schedule.at(1), ""));
  second.commit();
  first.add(abortedRecord(first.schedule.at(0), ""));
  first.close();
  expect([stored, first.failed.aborted]).toEqual([[], true]);
  expect(readdirSync(second.folder)).toContain("run.sqlite-wal");
  second.close();
});

test.each([
  [100, ["results", "resume", "replay 0", "export --format csv"]],
  [4096, ["results"]],
])("a file cut by %i bytes is refused", async (bytes, commands) => {
  const run = newRun();
  run.close();
  const file = join(run.folder, "run.sqlite");
  truncateSync(file, statSync(file).size - bytes);
  for (const [name, ...rest] of commands.map((command) => command.split(" "))) {
    expect(await arena([name, run.folder, ...rest])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/run\.sqlite cannot be read: it is cut short or damaged.*copy/),
    });
  }
});

test("a last page that a full disk cut is read from the write-ahead log", () => {
  const run = newRun();
  run.add({ ...abortedRecord(run.schedule.at(0), ""), notes: ["x".repeat(20_000)] });
  run.commit();
  const copy = scratch();
  cpSync(run.folder, copy, { recursive: true });
  run.close();
  const file = join(copy, "run.sqlite");
  truncateSync(file, statSync(file).size + 100);
  const reader = new RunReader(copy);
  expect(reader.session(0).notes[0]).toHaveLength(20_000);
  reader.close();
});

/** Answers every request for a lock as NFS does without its lock service. */
const NO_LOCKS = `
  #define _GNU_SOURCE
  #include <errno.h>
  #include <sys/syscall.h>
  #include <unistd.h>
  enum { GETLK = 5, SETLKW = 7 };
  int fcntl(int fd, int command, long argument) {
    if (command < GETLK || command > SETLKW) return syscall(SYS_fcntl, fd, command, argument);
    errno = ENOLCK;
    return -1;
  }
  int fcntl64(int fd, int command, long argument) { return fcntl(fd, command, argument); }`;

const compiles = process.platform === "linux" && spawnSync("cc", ["--version"]).status === 0;

describeWith(compiles, "needs a C compiler on Linux: apt-get install gcc")("on a disk without locks", () => {
  test("writing and reading say so, and blame no other process", async () => {
    const cwd = scratch({ "no-locks.c": NO_LOCKS });
    expect(spawnSync("cc", ["-shared", "-fPIC", "-o", "no-locks.so", "no-locks.c"], { cwd }).status).toBe(0);
    newRun(join(cwd, "old")).close();
    const options = { cwd, env: { LD_PRELOAD: join(cwd, "no-locks.so") } };
    const commands = [
      [...TOURNAMENT, "--agent", "boulware", "--sandbox", "off", "--out", "new"],
      ["results", "old"],
    ];
    for (const ended of await Promise.all(commands.map((command) => arena(command, options)))) {
      expect(ended).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/has no file locks.*local disk/) });
    }
    expect(readdirSync(join(cwd, "new"))).toEqual(["run.lock"]);
  });
});
