import { expect, test } from "vitest";
import agentK from "../agents/agent-k.ts";
import atlas3, { equilibriumUtility } from "../agents/atlas3.ts";
import hardheaded from "../agents/hardheaded.ts";
import niceTitForTat from "../agents/nice-tit-for-tat.ts";
import { profile, started } from "../packages/agent-client/test/seat.ts";
import { nonEmpty } from "./support/lists.ts";

const ROUNDS = 99;
const at = (round) => ({ round, time: round / (ROUNDS + 1) });
const seated = (agent, stakes = {}) =>
  started(agent, { deadline: { rounds: ROUNDS }, profile: { ...profile, ...stakes } });

/** The agent's answer in each round to the bid [n], which is worth n / 10 to it. */
function answers(agent, bidIn, stakes) {
  const party = seated(agent, stakes);
  const actions = Array.from({ length: ROUNDS }, (_, i) => party.answer([bidIn(i + 1)], at(i + 1)));
  expect(party.failures).toEqual([]);
  return actions;
}
const lowestOffer = (actions) => Math.min(...nonEmpty(actions.flatMap(({ bid }) => bid ?? [])));

test.each(Object.entries({ hardheaded, agentK, atlas3, niceTitForTat }))(
  "%s neither offers nor accepts less than its reservation value, and accepts its best bid",
  (_, agent) => {
    const actions = answers(agent, (round) => round % 8, { reservation: 0.75, discount: 0.5 });
    expect(actions.map(({ type }) => type)).toEqual(Array(ROUNDS).fill("offer"));
    expect(lowestOffer(actions)).toBeGreaterThanOrEqual(8);
    expect(seated(agent).answer([10], at(1))).toEqual({ type: "accept" });
  },
);

test("hardheaded concedes only at the end, or sooner under a discount, and never below its minimum", () => {
  expect(lowestOffer(answers(hardheaded, () => 0).slice(0, 90))).toBe(10);
  const discounted = answers(hardheaded, () => 0, { discount: 0.5 });
  expect(lowestOffer(discounted.slice(0, 55))).toBe(6);
  expect(lowestOffer(discounted)).toBe(6);
});

test("agent-k concedes further to an opponent whose offers promise little", () => {
  const stakes = { reservation: 0 };
  expect(lowestOffer(answers(agentK, () => 0, stakes))).toBeLessThanOrEqual(7);
  expect(lowestOffer(answers(agentK, (round) => (round % 2) * 6, stakes))).toBeGreaterThanOrEqual(9);
});

test("atlas3's limit makes holding firm and yielding pay alike", () => {
  // The other holds firm with chance 0.4: 0.4 × 0.3 + 0.6 × 1 = 0.4 × 0.6 + 0.6 × 0.8.
  expect(equilibriumUtility(1, 0.6, 0.3)).toBeCloseTo(0.72, 12);
  expect(equilibriumUtility(1, 1, 1)).toBe(1);
});

test("atlas3 settles at the end for the best bid that it was offered", () => {
  const actions = answers(atlas3, (round) => (round === 5 ? 4 : 3));
  expect(lowestOffer(actions.slice(0, -2))).toBeGreaterThan(4);
  expect(actions.slice(-2)).toEqual([{ type: "offer", bid: [4] }, { type: "accept" }]);
});

test("nice-tit-for-tat concedes only in return, until the deadline is near", () => {
  expect(lowestOffer(answers(niceTitForTat, () => 0).slice(0, 85))).toBe(10);
  expect(lowestOffer(answers(niceTitForTat, (round) => Math.min(round - 1, 5)).slice(0, 85))).toBeLessThan(10);
});
