import { expect, test } from "vitest";
import { edited, read } from "../../../../test/support/scenario-reading.ts";
import { geniusWebDomain, geniusWebProfile } from "../../../../test/support/scenario-samples.ts";

const withProfile = (from, to) => read({ "d.json": geniusWebDomain, "p.json": edited(geniusWebProfile, from, to) });
const issueOf = (range) =>
  read({ "d.json": JSON.stringify({ issuesValues: { x: { range } } }) }).scenario.domain.issues[0];

test("older tags mean the same", () => {
  const old = edited(
    edited(geniusWebProfile, "DiscreteValueSetUtilities", "discreteutils"),
    "NumberValueSetUtilities",
    "numberutils",
  );
  expect(read({ "p.json": old }).utility({ drink: "café", "price €": 12 })).toBeCloseTo(0.72, 12);
});

test("a range counts up in decimals, and may stop short of its high end", () => {
  expect(issueOf([0.1, 0.45, 0.1]).values).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(issueOf({ low: 0, high: 0.3, step: 0.1 }).values).toEqual([0, 0.1, 0.2, 0.3]);
  expect(issueOf([1, 6, 2]).values).toEqual([1, 3, 5]);
  expect(issueOf([1, 6.5, 1])).toEqual({ name: "x", kind: "integer", min: 1, max: 6 });
  expect(() => issueOf([0, 1, 0])).toThrow("needs a step above 0");
  expect(() => issueOf([0, 1, 1e-12])).toThrow("past the limit of 100,000 values");
});

test("a line is 0 beyond its ends", () => {
  const { utility } = withProfile('"lowValue": 10', '"lowValue": 15');
  expect([14, 15, 20].map((price) => utility({ drink: "tea", "price €": price }))).toEqual(
    [0.15, 0.23, 0.43].map((u) => expect.closeTo(u, 12)),
  );
});

test("a reservation bid is worth what its values add", () => {
  expect(withProfile('"drink": "tea"', '"price €": 20').profile.reservation).toBeCloseTo(0.28, 12);
});

test.each([
  ["LinearAdditiveUtilitySpace", "DefaultPartialOrdering", "line 2: a DefaultPartialOrdering profile is not supported"],
  ['"tea": 0.25, ', "", 'line 6: issue "drink" has no utility for the value "tea"'],
  ['"tea": 0.25', '"tea": 0.25, "milk": 1', `line 6: the domain's issue "drink" has no value "milk"`],
  ['"drink": "tea"', '"drink": "milk"', "line 9: the reservation bid does not fit the domain"],
  ['"drink": 0.6, ', "", 'line 4: issueWeights lacks the issue "drink"'],
  ['"drink": { "Disc', '"food": { "Disc', 'line 6: the domain has no issue "food"'],
  ['"highValue": 20', '"highValue": 10', 'line 7: the highValue of issue "price €" must be above'],
])("a profile with %s as %j is refused", (from, to, message) => {
  expect(() => withProfile(from, to)).toThrow(`p.json, ${message}`);
});

test("a misspelt reservation bid gets a warning", () => {
  expect(withProfile("reservationBid", "reservation_bid").warnings).toEqual([
    expect.stringContaining("did you mean reservationBid?"),
  ]);
});
