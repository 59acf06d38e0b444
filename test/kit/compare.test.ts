import { expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, repeated } from "../support/cli.ts";
import { play } from "../support/play.ts";
import { rawAgent } from "../support/raw-agent.ts";

const SETUP = ["--scenario", "laptop", "--rounds", "6", "--seed", "1"];

test("deterministic agents get the exact mean of a tournament's sessions, each counted once", async () => {
  const opponents = ["conceder", "hardliner"];
  const flags = [...SETUP, ...repeated("--agent", opponents), "--rotate-seats"];
  const comparison = await arenaJson(["compare", "linear", "boulware", ...flags]);
  expect(comparison).toMatchObject({ interval: null, cases: 8, deterministicCases: 8, pairs: 8, opponents });

  const agents = ["linear", "boulware", ...opponents];
  const results = await play({ scenarios: ["laptop"], agents, rounds: 6, rotateSeats: true });
  const scores = ["linear", "boulware"].map((name) => {
    const met = results.filter(({ parties }) => parties.some(({ agent }) => opponents.includes(agent)));
    const own = met.flatMap(({ parties }) => parties.filter(({ agent }) => agent === name));
    return own.reduce((sum, { score }) => sum + score, 0) / 8;
  });
  expect(comparison.agents.map(({ score }) => score)).toEqual(scores.map((score) => expect.closeTo(score, 12)));
  expect(comparison.verdict).toBe(scores[0] > scores[1] ? "first" : "second");
});

test("a random agent meets the same luck as itself, in every seat of a mediated table", async () => {
  const flags = ["--agent", "conceder", "--protocol", "mediator", "--mediator", "flipping-mediator", "--margin", "0.3"];
  const comparison = await arenaJson(["compare", "random", "random", ...SETUP, ...flags]);
  expect(comparison).toMatchObject({ verdict: "equivalent", difference: 0, deterministicCases: 0 });
  expect(comparison.interval[1]).toBeLessThanOrEqual(0.3);
});

test("a clear difference stops it early, at the same point whatever --jobs is", async () => {
  const args = ["compare", "multiparty-example", "boulware", ...SETUP, "--agent", "conceder"];
  const { sessions: _, ...alone } = await arenaJson([...args, "--jobs", "1"]);
  expect(alone.verdict).toBe("second");
  expect(alone.pairs).toBeLessThan(200);
  const text = await arenaOutput([...args, "--jobs", "2"]);
  expect(text).toContain("boulware is better than multiparty-example.");
  expect(text).toContain(`Difference: ${alone.difference.toFixed(4)}, from ${alone.interval[0].toFixed(4)} to`);
  expect(text).toContain(`Evidence: ${alone.pairs} pairs`);
});

test("an agent's violations are counted, and the first is shown", async () => {
  const cheat = rawAgent("cheat", `{ turn: ({ id }) => send({ type: "act", id, action: { type: "reject" } }) }`);
  const flags = [...SETUP, "--agent", "conceder", "--max-pairs", "1", "--jobs", "1", "--json"];
  const { stdout, stderr } = await arena(["compare", cheat, "multiparty-example", ...flags]);
  const { verdict, agents, sessions } = JSON.parse(stdout);
  expect([verdict, agents[0].violations, agents[1].violations]).toEqual(["undecided", sessions / 2, 0]);
  expect(stderr.match(/cheat broke down in laptop \(illegal-action\)/g)).toHaveLength(1);
});

test.each([
  [["boulware:e=1..3", "linear", ...SETUP], "not a range"],
  [["boulware", "linear", ...SETUP, "--persistence", "custom"], "independent sessions"],
  [["boulware", "linear", ...SETUP, "--confidence", "95"], "such as 0.95"],
  [["boulware", "linear"], "give a --scenario"],
])("refuses %j", async (args, message) => {
  expect(await arena(["compare", ...args])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});
