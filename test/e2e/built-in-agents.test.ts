import { describe, expect, test } from "vitest";
import { play } from "../support/play.ts";

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const meanDistance = (results) => mean(results.map(({ measures }) => measures.paretoDistance));
const utilities = (results) => results.flatMap(({ parties }) => parties.map(({ utility }) => utility));
const endings = (results) => [...new Set(results.map(({ ending }) => ending))];

/** The mean utility of each agent, over the sessions that it played. */
function meanUtilityOf(results, name) {
  return mean(results.flatMap(({ parties }) => parties.filter(({ agent }) => agent === name).map((p) => p.utility)));
}

describe.each([
  ["saop", undefined],
  ["amop", undefined],
  ["majority", undefined],
  ["mediator", "flipping-mediator"],
  ["feedback", "feedback-mediator"],
])("under %s", (protocol, mediator) => {
  test("three time-dependent and random parties agree near the frontier, above their reservation values", async () => {
    const agents = ["boulware", "conceder", "random"];
    // The flipping mediator searches blindly. In 60 rounds it finds no deal in one session of eight, and its distances
    // vary so much that their mean needs more sessions.
    const effort = protocol === "mediator" ? { rounds: 400, repeats: 4 } : { rounds: 200, repeats: 2 };
    const settings = { scenarios: ["holiday"], parties: 3, ...effort };
    const results = await play({ ...settings, agents, protocol, mediator });
    expect(endings(results)).toEqual(["agreement"]);
    expect(Math.min(...utilities(results))).toBeGreaterThanOrEqual(0.3);
    expect(meanDistance(results)).toBeLessThan(0.1);
    // Honest feedback leaves no room for holding out.
    if (protocol === "feedback") return;
    expect(meanUtilityOf(results, "boulware")).toBeGreaterThan(meanUtilityOf(results, "conceder"));
  });
});

test("annealers get nearer the frontier than hill climbers, and neither goes below its reservation value", async () => {
  const results = await play({
    scenarios: ["job-offer"],
    protocol: "mediator",
    mediator: "flipping-mediator",
    agents: ["annealer", "hill-climber"],
    selfPlay: true,
    repeats: 10,
    rounds: 100,
  });
  const among = (name) => results.filter(({ parties }) => parties.every(({ agent }) => agent === name));
  expect(endings(results)).toEqual(["agreement"]);
  expect(meanDistance(among("annealer"))).toBeLessThan(meanDistance(among("hill-climber")));
  for (const { parties } of results) {
    expect(parties[0].utility).toBeGreaterThanOrEqual(0.45);
    expect(parties[1].utility).toBeGreaterThanOrEqual(0.35);
  }
});

test("the fixed flipping mediator plays alike whatever the session's seed", async () => {
  const settings = { scenarios: ["job-offer"], protocol: "mediator", agents: ["hill-climber"], selfPlay: true };
  const results = await play({ ...settings, mediator: "fixed-flipping-mediator", repeats: 4, rounds: 30 });
  expect(endings(results)).toEqual(["agreement"]);
  expect(results.map(({ agreement }) => agreement)).toEqual(Array(4).fill(results[0].agreement));
});

test("ordinary agents and the guide's examples play an uncertain profile, and only one is bothered", async () => {
  const estimating = ["boulware-party", "micro", "random-bidder", "simple", "boa-example", "elicitation-example"];
  const agents = [...estimating, "multiparty-example", "estimator-example"];
  const results = await play({ scenarios: ["wedding-catering"], agents, agentsB: ["linear"], rounds: 60 });
  expect(endings(results)).toEqual(["agreement"]);
  const parties = results.flatMap((result) => result.parties);
  for (const { agent, bother, score, discounted } of parties) {
    expect(bother > 0).toBe(agent === "elicitation-example");
    expect(bother).toBeLessThanOrEqual(0.05 + 1e-12);
    expect(score).toBeCloseTo(discounted - bother, 12);
  }
  const errors = parties
    .filter(({ agent }) => estimating.includes(agent))
    .map(({ perceived, discounted }) => Math.abs(perceived - discounted));
  expect(mean(errors)).toBeGreaterThan(0);
  expect(mean(errors)).toBeLessThan(0.1);
});

test.each([
  ["off", [1, 1, 1]],
  ["custom", [1, 2, 3]],
  ["standard", [1, 2, 3]],
])("with persistence %s, the storage example accepts in rounds %j with each profile", async (persistence, rounds) => {
  const settings = { scenarios: ["laptop"], agents: ["hardliner", "storage-example"], repeats: 3, rounds: 9 };
  const results = await play({ ...settings, persistence });
  const inSeat = (seat) => results.filter(({ parties }) => parties[seat].agent === "storage-example");
  expect(inSeat(1).map((result) => result.rounds)).toEqual(rounds);
  // The opener hears its first offer in round 2.
  expect(inSeat(0).map((result) => result.rounds - 1)).toEqual(rounds);
});
