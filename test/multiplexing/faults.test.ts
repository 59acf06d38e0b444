// Faults and stops at moments when a process holds several sessions.
import { expect, onTestFinished, test } from "vitest";
import { openHost } from "../../packages/arena/src/agents/host.ts";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { LocalExecutor, launchingSeatProvider } from "../../packages/arena/src/run/executors/local.ts";
import { MultiplexingExecutor } from "../../packages/arena/src/run/executors/multiplexing.ts";
import { counter, countsIn, mostOpen, sharingAgent } from "./support.ts";

/** Gives all sessions of the stages to one job at once. `watch` also gets the link of the latest process in seat 0. */
async function playAtOnce(stages, { watch = (..._) => undefined, signal = new AbortController().signal } = {}) {
  const common = { seed: 1, scenarios: ["laptop"], agentsB: ["hardliner"], repeats: 3 };
  const plan = planTournament(
    stages.map((stage) => ({ ...common, ...stage })),
    { warn() {} },
  );
  const host = await openHost({ isolation: plan.isolation, secrets: [], warn() {} });
  onTestFinished(() => host.close());
  const launch = launchingSeatProvider(plan, host);
  let process = null;
  const local = new LocalExecutor({
    async seatProvider(seat, unused, spec) {
      const lease = await launch(seat, unused, spec);
      if (seat === spec.seats[0]) process = lease.link;
      return lease;
    },
    clock: host.clock,
    jobs: 1,
    watch: (_, links) => watch(links, process),
  });
  const executor = new MultiplexingExecutor(plan, local, 1);
  const schedule = scheduleOf(plan);
  const play = (_, index) => executor.play({ spec: schedule.at(index), loadMemory: () => null }, signal);
  return Promise.all(Array.from({ length: schedule.size }, play));
}

test("a timed stage does not join the processes that an earlier stage shares", async () => {
  const agents = [counter()];
  const sessions = await playAtOnce([
    { agents, rounds: 2 },
    { agents, seconds: 0.02, turnLimit: 60 },
    { agents, rounds: 2, timeLimit: 600 },
  ]);
  expect(mostOpen(sessions.slice(0, 3))).toBe(3);
  expect(countsIn(sessions.slice(3)).map(({ open }) => open)).toEqual(Array(6).fill(1));
});

test("after a fault of the host, a shared process's sessions are played alone", async () => {
  let faults = 0;
  const watch = ([link], process) => {
    if (!link.isShared) return undefined;
    faults++;
    return () => process.disconnect({ kind: "crash", message: "the host is short of memory", ofHost: true });
  };
  const sessions = await playAtOnce([{ agents: [counter()], rounds: 2 }], { watch });
  expect(faults).toBe(3);
  expect(sessions.map(({ result }) => result.ending)).toEqual(Array(3).fill("deadline"));
});

test.each([
  ["its turn", "act: () => new Promise(() => {})", 0],
  ["finish", "act: () => propose(outcomes.best()), finish: () => new Promise(() => {})", 500],
])("a stopped run does not wait out the turn limit of an agent that is stuck in %s", async (_, callbacks, ms) => {
  const stop = new AbortController();
  const watch = () => () => void setTimeout(() => stop.abort(new Error("stopped")), ms);
  const agentsB = [sharingAgent("stuck", `return { ${callbacks} };`)];
  const stage = { agents: ["hardliner"], agentsB, rounds: 1, turnLimit: 86_400 };
  await expect(playAtOnce([stage], { watch, signal: stop.signal })).rejects.toThrow("stopped");
});
