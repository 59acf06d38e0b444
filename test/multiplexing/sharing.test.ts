import { join } from "node:path";
import { expect, test } from "vitest";
import { arenaOutput } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";
import { counter, countsIn, mostOpen, playStored, sharingAgent, storedSessions } from "./support.ts";

const against = (agent: string, other = "hardliner") => ({ agents: [agent], agentsB: [other] });

test("a process plays as many sessions at once as it offers, and never two seats of one", async () => {
  const sessions = await playStored({ agents: [counter(5)], selfPlay: true, repeats: 20 });
  expect(mostOpen(sessions)).toBe(5);
  expect(new Set(countsIn(sessions).map(({ id }) => id)).size).toBe(2);
  for (const session of sessions) {
    const [first, second] = countsIn([session]);
    expect([first.seat, second.seat]).toEqual([0, 1]);
    expect(first.id).not.toBe(second.id);
  }
});

test("a small tournament is still spread over all jobs", async () => {
  const sessions = await playStored({ ...against(counter(64)), repeats: 12, jobs: 3 });
  expect(new Set(countsIn(sessions).map(({ id }) => id)).size).toBe(3);
  expect(mostOpen(sessions)).toBeLessThanOrEqual(4);
});

test.each([
  ["--one-at-a-time", { oneAtATime: true }],
  ["fresh processes", { processes: "fresh" }],
  ["a deadline in seconds", { rounds: undefined, seconds: 0.02, turnLimit: 60 }],
  ["a hidden time limit", { timeLimit: 600 }],
  ["an opponent that offers nothing", { agentsB: [undefined] }],
])("with %s a process has one session at a time", async (_, settings) => {
  const opponent = settings.agentsB && { agentsB: [rawAgent("plain")] };
  expect(mostOpen(await playStored({ ...against(counter()), repeats: 3, ...settings, ...opponent }))).toBe(1);
});

test("referee threads share processes too", async () => {
  const out = join(scratch(), "run");
  const flags = ["--scenario", "laptop", "--agent", counter(), "--agent-b", "hardliner", "--rounds", "20"];
  await arenaOutput(["tournament", ...flags, "--repeats", "80", "--jobs", "2", "--threads", "2", "--out", out]);
  expect(mostOpen(await storedSessions(out))).toBe(8);
});

test("sessions overlap while they wait, and the callbacks of one do not", async () => {
  // No session answers until four are waiting, so one at a time would time out.
  const shared =
    "let waiting = []; const meet = () => new Promise((go) => waiting.push(go) === 4 && waiting.splice(0).forEach((each) => each()));";
  const body = `let busy = false;
    const alone = async (work) => { if (busy) throw new Error("overlap"); busy = true; await work(); busy = false; };
    return {
      hear: () => alone(() => new Promise(setImmediate)),
      act: async ({ round }) => (await alone(meet), console.log(session.random.integer(0, 1e9), round), propose(outcomes.best())),
    };`;
  const sessions = await playStored({ ...against(sharingAgent("waiter", body, { shared, sessions: 4 })), repeats: 8 });
  expect(sessions.map(({ result }) => result.ending)).toEqual(Array(8).fill("deadline"));
  for (const { output } of sessions) expect(output[0]).toMatch(/^\d+ 1\n\d+ 2\n\d+ 3\n\d+ 4\n$/);
});

test("an agent that offers nothing is sent no session on its turns, and nothing about sharing", async () => {
  const echo = rawAgent("echo", '(socket.addEventListener("message", ({ data }) => console.log(data)), {})');
  const frames = (await playStored({ ...against(echo, counter()), repeats: 2 }))[0].output[0]
    .trim()
    .split("\n")
    .map(JSON.parse);
  const turns = frames.filter(({ type }) => type === "turn");
  expect(turns).toHaveLength(4);
  expect(turns.filter((turn) => "session" in turn)).toEqual([]);
  expect(frames.filter((frame) => "shared" in frame)).toEqual([]);
});

test.each([
  ["crashes", "process.exit(1)"],
  ["hangs", "return new Promise(() => {})"],
  ["breaks the rules", 'return { type: "reject" }'],
])("an agent that %s only in company is blamed for nothing", async (_, misdeed) => {
  const body = `open++; return { act() { if (open > 1) ${misdeed}; return propose(outcomes.best()); }, finish: () => void open-- };`;
  const agent = sharingAgent("shy", body, { shared: "let open = 0;" });
  const sessions = await playStored({ ...against(agent), repeats: 10, turnLimit: 3 });
  expect(sessions.map(({ result }) => result.ending)).toEqual(Array(10).fill("deadline"));
});

test("an agent that keeps failing in company is soon left alone", async () => {
  const body = `open++;
    return { act: () => (open > 1 && process.exit(1), propose(outcomes.best())), finish: () => console.log(open--, id) };`;
  const agent = sharingAgent("shy", body, { shared: "let open = 0; const id = Math.random();", sessions: 64 });
  const sessions = await playStored({ ...against(agent), rounds: 1, repeats: 320 });
  expect(sessions.filter(({ result }) => result.ending === "deadline")).toHaveLength(320);
  // Each attempt to share costs it a process. Without the fallback there would be five.
  expect(new Set(sessions.map(({ output }) => output[0])).size).toBeLessThanOrEqual(3);
});

test("an agent that offers several sessions and names none plays one at a time", async () => {
  const sessions = await playStored({ ...against(rawAgent("vague", "{}", { sessions: 4 }), counter()), repeats: 6 });
  expect(sessions.map(({ result }) => result.ending)).toEqual(Array(6).fill("deadline"));
});
