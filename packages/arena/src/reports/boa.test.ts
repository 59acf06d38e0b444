import { expect, test } from "vitest";
import { describeBoa, tallyBoa } from "./boa.ts";

test("a model with no correlation is left out of that mean, counts for the error, and comes last", () => {
  const tally = tallyBoa();
  for (const [agent, correlation, meanError] of [
    ["deaf", null, 0.5],
    ["wrong", -0.5, 0.5],
    ["right", null, 0.5],
    ["right", 0.75, 0.25],
  ]) {
    const models = [{ seat: 1, correlation, rankCorrelation: correlation, meanError }];
    tally.add({ ending: "deadline", parties: [{ agent, models }] });
  }
  expect(tally.summary().models).toEqual([
    { agent: "right", opponents: 2, correlation: 0.75, rankCorrelation: 0.75, meanError: 0.375 },
    { agent: "wrong", opponents: 1, correlation: -0.5, rankCorrelation: -0.5, meanError: 0.5 },
    { agent: "deaf", opponents: 1, correlation: null, rankCorrelation: null, meanError: 0.5 },
  ]);
  expect(describeBoa(tally.summary())).toMatch(/^deaf +1 +- +- +0\.500$/m);
});
