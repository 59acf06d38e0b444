import { expect, test } from "vitest";
import { candidatesOf } from "../../packages/arena/src/kit/tune/candidates.ts";
import { costOf, halve, planHalving } from "../../packages/arena/src/kit/tune/halving.ts";
import { sharingAgent } from "../multiplexing/support.ts";
import { arena, arenaJson, arenaOutput, repeated } from "../support/cli.ts";
import { play } from "../support/play.ts";

test.each([
  ["a:x=1..4", [1, 2, 3, 4]],
  ["a:x=0..1", [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
  ["a:x=0.2..0.6/0.2,y=7", [0.2, 0.4, 0.6]],
])("%s stands for %j", (text, values) => {
  const { grid, fixed } = candidatesOf(text);
  expect(grid.map(({ x }) => x)).toEqual(values);
  expect(fixed).toEqual(text.includes("y") ? { y: 7 } : {});
});

test("halving plays each trial once, keeps to its budget, and compares on common trials", async () => {
  const rounds = planHalving(20, 100, 600);
  const played = [];
  // Trials differ far more than candidates do, so only a comparison on the same trials finds number 13.
  const standings = await halve(rounds, async (candidate, trial) => {
    played.push(`${candidate} ${trial}`);
    return 10 * Math.sin(trial) - Math.abs(candidate - 13) / 100;
  });
  expect([played.length, new Set(played).size]).toEqual([costOf(rounds), costOf(rounds)]);
  expect(played.length).toBeLessThanOrEqual(600);
  expect(standings[0]).toMatchObject({ candidate: 13, behind: 0 });
  expect(standings.at(-1)).toEqual({ candidate: 0, trials: rounds[0].trials, behind: expect.closeTo(-0.13, 9) });
});

/** It asks for most when x is 0.65, and less the further x is from that. */
const stubborn = () =>
  sharingAgent(
    "stubborn",
    `const { x = 0.3 } = session.params;
    return { act: () => propose(outcomes.nearest(1 - 3 * Math.abs(x - 0.65))) };`,
    { sessions: 64 },
  );
/** Five opponents that take any offer, each after its own number of rounds. */
const opponents = () => {
  const body =
    "return { act: ({ offer, round }) => (offer && round > session.params.wait ? accept() : propose(outcomes.best())) };";
  return `${sharingAgent("yielding", body, { sessions: 64 })}:wait=1..5`;
};
const SCENARIOS = ["laptop", "job-offer", "inheritance", "product-recall"];

test("it finds the full grid's best value, in under a third of the sessions", async () => {
  const range = `${stubborn()}:x=0.3..1/0.05`;
  const others = [opponents()];
  const settings = { scenarios: SCENARIOS, rotateSeats: true, rounds: 10 };
  const grid = [
    ...(await play({ ...settings, agents: [range], agentsB: others })),
    ...(await play({ ...settings, agents: others, agentsB: [range] })),
  ];
  const means = {};
  for (const { agent, score } of grid.flatMap(({ parties }) => parties)) {
    if (agent.startsWith("stubborn")) means[agent] = (means[agent] ?? 0) + score / 80;
  }
  const tuning = await arenaJson([
    "tune",
    range,
    ...repeated("--scenario", SCENARIOS),
    "--agent",
    others[0],
    "--rounds",
    "10",
  ]);
  expect(means[tuning.winner.agent]).toBe(Math.max(...Object.values(means)));
  expect(tuning.winner.params).toEqual({ x: 0.65 });
  expect(tuning.gain.interval[0]).toBeGreaterThan(0);
  expect(tuning).toMatchObject({ gridSessions: grid.length, cases: { choosing: 60, confirming: 20, separate: true } });
  expect(tuning.sessions).toBeLessThan(grid.length / 3);
  expect(tuning.gain.mean).toBeCloseTo(tuning.winner.score.mean - tuning.defaults.score.mean, 12);
});

test("with few cases it says that the confirmation is weak, and it refuses an agent without a range", async () => {
  const few = ["--scenario", "laptop", "--agent", "linear", "--rounds", "10"];
  const printed = await arenaOutput(["tune", "boulware:e=0.1..0.9/0.4", ...few]);
  expect(printed).toMatch(/The best candidate is boulware:e=0\.1.*boulware \(defaults\).*with new seeds only/s);
  expect((await arena(["tune", "boulware:e=0.1", ...few])).stderr).toContain("tune needs a range of values");
});
