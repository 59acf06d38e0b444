import { expect, test } from "vitest";
import { read } from "../../../test/support/scenario-reading.ts";

const decomposed = (value) => JSON.parse(JSON.stringify(value).normalize("NFD"));
const values = ["crème", "thé"];
const scores = { crème: 0.25, thé: 1 };

test("a native profile may spell accents in another Unicode form than its issues", () => {
  const profile = { name: "p", preferences: { café: { weight: 1, scores } }, constraints: [{ when: { café: "thé" } }] };
  const scenario = { version: 1, issues: [{ name: "café", values }], profiles: [decomposed(profile)] };
  const { utility } = read({ "s.json": JSON.stringify(scenario) });
  expect(values.map((café) => utility({ café }))).toEqual([0.25, 0]);
});

test("so may a GeniusWeb profile", () => {
  const space = {
    issueUtilities: { café: { DiscreteValueSetUtilities: { valueUtilities: scores } } },
    issueWeights: { café: 1 },
    reservationBid: { issuevalues: { café: "crème" } },
  };
  const { utility, profile } = read({
    "d.json": JSON.stringify({ issuesValues: { café: { values } } }),
    "p.json": JSON.stringify({ LinearAdditiveUtilitySpace: decomposed(space) }),
  });
  expect([utility({ café: "thé" }), profile.reservation]).toEqual([1, 0.25]);
});
