import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { executorOnThisThread } from "../../packages/arena/src/run/concurrency.ts";
import { startRun } from "../../packages/arena/src/run/lifecycle.ts";
import { createRandom } from "../../packages/domain/src/index.ts";
import { describeWithSandbox } from "../sandbox/support.ts";
import { arena, arenaOutput, repeated } from "../support/cli.ts";
import { openGate } from "../support/gate.ts";
import { playedIn, untilMoreThan } from "../support/progress.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { scratch } from "../support/scratch.ts";
import { archivist, recordsOf, resultsAndStores, storesOf } from "./support.ts";

function setUp(pauseMs = 0, repeats = 1, gate?: number) {
  const folder = scratch({ "a/a.js": archivist(pauseMs, gate), "b/b.js": archivist(pauseMs) });
  const args = (name: string, ...flags: string[]) => [
    ...[
      "tournament",
      "--scenario",
      "laptop",
      ...repeated("--agent", [join(folder, "a/a.js"), join(folder, "b/b.js"), "linear"]),
    ],
    ...["--persistence", "files", "--rounds", "6", "--repeats", `${repeats}`, "--seed", "5"],
    ...["--out", join(folder, name), ...flags],
    ...(gate ? ["--network", "a", "--turn-limit", "170"] : []),
  ];
  const play = async (name: string, flags: string[], options = {}) => {
    await arenaOutput(args(name, ...flags), options);
    return resultsAndStores(join(folder, name));
  };
  return { folder, args, play };
}

test("results and files are the same with any jobs, threads, processes and sandbox", async () => {
  const { play } = setUp(0, 2);
  const expected = await play("plain", ["--jobs", "1"]);
  expect(expected.stores["a/files/log"].trim().split("\n")).toHaveLength(8);
  expect(Object.keys(expected.stores).filter((path) => /^a.*sum$/.test(path))).toHaveLength(3);
  expect(await play("threads", ["--jobs", "4", "--threads", "2"])).toEqual(expected);
  expect(await play("fresh", ["--jobs", "3", "--processes", "fresh", "--sandbox", "off"])).toEqual(expected);
  // Without bubblewrap on the PATH, the sandbox is the basic one.
  expect(await play("basic", [], { env: { PATH: scratch() } })).toEqual(expected);
});

describeWithRedis("on Redis workers", () => {
  test("results and files are the same, though Redis loses its data midway", async () => {
    const gate = await openGate(4);
    const { folder, args, play } = setUp(0, 3, gate.port);
    const redis = await startRedis();
    const workers = [0, 1].map(() => arena(["worker", "--redis", redis.url, "--jobs", "1"]));
    onTestFinished(() => Promise.all(workers.map((worker) => worker.kill() && worker)) as never);
    const running = arenaOutput(args("redis", "--redis", redis.url));
    await Promise.race([running, gate.reached()]);
    await redis.stop();
    expect(await playedIn(join(folder, "redis"))).toBeLessThan(18);
    gate.moveTo(Number.POSITIVE_INFINITY);
    await redis.start();
    await running;
    expect(await resultsAndStores(join(folder, "redis"))).toEqual(await play("plain", []));
  });
});

test("a run killed at random moments ends with the same results and files", async () => {
  const { folder, args, play } = setUp(8, 10);
  const out = join(folder, "run");
  const random = createRandom(3);
  const stops = [];
  for (let kill = 0; kill < 3; kill++) {
    const running = arena(kill === 0 ? args("run") : ["resume", out], { env: { TMPDIR: folder } });
    await untilMoreThan(stops.at(-1) ?? 0, out, running);
    await setTimeout(random.integer(0, 250));
    running.kill("SIGKILL");
    await running;
    stops.push(await playedIn(out));
  }
  expect(stops[0]).toBeLessThan(60);
  await arenaOutput(["resume", out]);
  expect(await resultsAndStores(out)).toEqual(await play("clean", []));
});

/** Prints its files at each start, and then runs `script`. In scope: fs, folder, start, and n, its sessions so far. */
const writer = (script: string) =>
  rawAgent(
    "writer",
    `await (async () => {
      const fs = await import("node:fs");
      const folder = process.env.ARENA_STORAGE;
      return {
        start() {
          const names = fs.readdirSync(folder).sort();
          console.log(JSON.stringify(names));
          const n = names.length;
          ${script};
          return false;
        },
      };
    })()`,
  );

async function playWriter(script: string, ...flags: string[]) {
  const folder = scratch();
  const out = join(folder, "run");
  const { stderr, exitCode } = await arena(
    [
      ...["tournament", "--scenario", "laptop", "--agent", writer(script), "--agent-b", "hardliner", "--rounds", "2"],
      ...["--persistence", "files", "--repeats", "3", "--out", out, ...flags],
    ],
    { env: { TMPDIR: folder } },
  );
  expect(exitCode, stderr).toBe(0);
  expect(readdirSync(folder)).toEqual(["run"]);
  const records = await recordsOf(out);
  return { out, stderr, records, seen: records.map(({ output }) => JSON.parse(output[0].split("\n")[0])) };
}

test("a session past --storage keeps the earlier files, with a note and one warning", async () => {
  const { seen, records, stderr } = await playWriter(
    'fs.writeFileSync(folder + "/" + n, Buffer.alloc(600_000))',
    "--storage",
    "1",
  );
  expect(seen).toEqual([[], ["0"], ["0"]]);
  expect(records.map(({ notes }) => notes.length)).toEqual([0, 1, 1]);
  expect(records[1].result.violation).toBeNull();
  expect(stderr.match(/writer in session \d: its storage folder holds more than the 1 MB of --storage/g)).toHaveLength(
    1,
  );
});

test("an offender's changes are dropped", async () => {
  const { seen, records } = await playWriter(
    'fs.writeFileSync(folder + "/" + n, ""); if (n === 1) send({ type: "nonsense" })',
  );
  expect(seen).toEqual([[], ["0"], ["0"]]);
  expect(records[1].notes).toEqual([expect.stringContaining("it committed the violation, so the changes")]);
});

describeWithSandbox("a hostile folder", () => {
  test.each([
    [
      "many files",
      `for (let i = 0; i < 6; i++) fs.writeFileSync(folder + "/" + i, Buffer.alloc(4e6, 1))`,
      "grew far past",
    ],
    [
      "deleted files that stay open",
      `const fd = fs.openSync(folder + "/x", "w"); fs.unlinkSync(folder + "/x"); fs.writeSync(fd, Buffer.alloc(24e6, 1))`,
      "grew far past",
    ],
    [
      "a tree longer than any path",
      `process.chdir(folder); for (let i = 0; i < 60; i++) { fs.mkdirSync("d".repeat(100)); process.chdir("d".repeat(100)); }`,
      "more than 32 deep",
    ],
  ])("with %s ends its process, and is removed", async (_, script, words) => {
    const busy = "setInterval(() => { for (const end = Date.now() + 15; Date.now() < end; ); }, 50)";
    const { records } = await playWriter(
      `${script}; ${busy}; return`,
      "--storage",
      "1",
      "--repeats",
      "1",
      "--turn-limit",
      "100",
    );
    expect(records[0].result.violation).toMatchObject({
      seat: 0,
      kind: "resource",
      message: expect.stringContaining(words),
    });
  });
});

test("against itself, both seats start from the same files, and the later seat's are kept", async () => {
  const out = join(scratch(), "run");
  await arenaOutput([
    ...[
      "tournament",
      "--scenario",
      "laptop",
      "--self-play",
      "--rounds",
      "2",
      "--repeats",
      "2",
      "--persistence",
      "files",
    ],
    ...["--agent", writer('fs.writeFileSync(folder + "/" + n + "-seat-" + start.seat, "")'), "--out", out],
  ]);
  expect((await recordsOf(out))[1].output).toEqual(['["0-seat-1"]\n', '["0-seat-1"]\n']);
  expect(
    Object.keys(await storesOf(out))
      .filter((path) => path.includes("seat"))
      .sort(),
  ).toEqual(["writer/files/0-seat-1", "writer/files/1-seat-1"]);
});

test.runIf(existsSync("/proc/self/io")).each(["reuse", "fresh"])(
  "under --processes %s, a session costs what it changed",
  async (processes) => {
    const BIG = 16e6;
    const agent = writer('fs.writeFileSync(folder + "/" + n, n === 0 ? Buffer.alloc(16e6, "ab") : "small")');
    const settings = { scenarios: ["laptop"], agents: [agent], agentsB: ["hardliner"], rounds: 2, repeats: 12 };
    const plan = planTournament([{ ...settings, persistence: "files", processes }], { warn() {} });
    // The kernel's count of the bytes that the arena's own thread has read and written, the run's file included.
    const moved = () =>
      [...readFileSync("/proc/thread-self/io", "utf8").matchAll(/^[rw]char: (\d+)/gm)].reduce(
        (sum, [, n]) => sum + Number(n),
        0,
      );
    const after = [];
    const out = join(scratch(), "run");
    await startRun(plan, out, {
      warn() {},
      jobs: 1,
      async executor(_, host) {
        const inner = executorOnThisThread(plan, host, 1);
        return { capacity: 1, play: (job, signal) => inner.play(job, signal).finally(() => after.push(moved())) };
      },
      onStart(run) {
        // Each session commits by itself, so that the first one's bytes are not counted among the later ones'.
        const add = run.add.bind(run);
        run.add = (record) => [add(record), run.commit()];
      },
    });
    expect(JSON.parse((await recordsOf(out))[11].output[0])).toHaveLength(11);
    expect(after[1] - after[0]).toBeGreaterThan(BIG);
    expect(after[11] - after[3]).toBeLessThan(BIG / 2);
  },
);

const storesBySeat = (settings) => {
  const schedule = scheduleOf(planTournament([{ scenarios: ["laptop"], ...settings }], { warn() {} }));
  return Array.from({ length: schedule.size }, (_, i) => schedule.at(i).seats);
};

test.each([
  ["files", undefined, 2],
  ["custom", undefined, 8],
  ["standard", "agent", 2],
  ["custom", "side", 4],
  ["files", "profile", 8],
])("%s with the scope %s gives two agents %i stores", (persistence, persistenceScope, count) => {
  const scenarios = ["laptop", "job-offer"];
  const seats = storesBySeat({ scenarios, agents: ["linear", "boulware"], persistence, persistenceScope });
  expect(new Set(seats.flat().map(({ store }) => store)).size).toBe(count);
});

test.each([4, 9, 18])("the sessions of %i agents with one store each can run side by side", (count) => {
  const agents = Array.from({ length: count }, (_, i) => `boulware:e=${i + 1}`);
  const sessions = storesBySeat({ agents, league: "anl2022" });
  const plain = storesBySeat({ agents, league: "anl2022", persistence: "off" });
  const pairings = (all) => all.map((seats) => seats.map(({ agent, profile }) => agent + profile.name).join()).sort();
  expect(pairings(sessions)).toEqual(pairings(plain));
  // Each session takes one step, and starts when its stores are free.
  const freeAt = new Map();
  for (const seats of sessions) {
    const end = 1 + Math.max(...seats.map(({ store }) => freeAt.get(store) ?? 0));
    for (const { store } of seats) freeAt.set(store, end);
  }
  expect(freeAt.size).toBe(count);
  expect(sessions.length / Math.max(...freeAt.values())).toBeGreaterThanOrEqual(0.8 * Math.floor(count / 2));
});
