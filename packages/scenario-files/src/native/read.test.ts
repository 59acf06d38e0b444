import { expect, test } from "vitest";
import { edited, read } from "../../../../test/support/scenario-reading.ts";
import { nativeYaml } from "../../../../test/support/scenario-samples.ts";

const withEdit = (from, to) => read({ "s.yaml": edited(nativeYaml, from, to) });
const withFunction = (text) => withEdit(/ {4}preferences:.*/s, `    ${text}`);

test.each([
  ["version: 1", "version: 2", "line 1: this release reads scenarios of version 1, not 2"],
  ["version: 1\n", "", "line 1: version is missing; give 1"],
  ["reservation:", "reservaton:", "line 8: profiles[0].reservaton is not a known field"],
  ["reservation: 0.15", "discount: 2", "line 8: profiles[0].discount must be at most 1, not 2"],
  ["kind: integer, ", "", 'line 5: issue "price €" needs either values, or a kind'],
  ["min: 10", "min: 10.5", 'line 5: issue "price €" is an integer issue, so its ends must be whole numbers'],
  ["tea: 0.25, ", "", 'line 12: issue "drink" has no score for the value "tea"'],
  ["tea: 0.25", "tea: 0.25, milk: 1", 'line 12: issue "drink" has no value "milk"'],
  ["      drink:", "      drinks:", 'line 10: there is no issue "drinks"'],
  ["[20, 0.7]", "[5, 0.7]", 'line 17: the points of issue "price €" must ascend'],
  ["reservation: 0.15", "divisor: 2", "line 8: divisor does not go with preferences"],
  [
    "reservation: 0.15",
    "uncertainty: {rankingSize: 1}",
    "line 8: profiles[0].uncertainty.rankingSize must be at least 2",
  ],
  [/$/, "  - name: guest\n", 'line 18: two profiles are named "guest"'],
  [/profiles:.*/s, "", "line 1: profiles is missing"],
  ["issues:", "isues:", "line 2: isues is not a known field"],
])("%s as %j is refused", (from, to, message) => {
  expect(() => withEdit(from, to)).toThrow(`s.yaml, ${message}`);
});

test.each([
  ["weight: 0.6", "weight: 6", "the weights sum to 6.4, not 1"],
  ["café: 1", "café: 10", "utilities reach 6.28"],
  ["[tea, café]", "[tea, café, tea]", 'repeats the value "tea"'],
  ["reservation: 0.15", "reservation: 15", "the reservation value 15 is above any utility"],
])("%s as %s loads with one warning", (from, to, warning) => {
  expect(withEdit(from, to).warnings).toEqual([expect.stringContaining(warning)]);
});

test("a formula names values, and ranges of them", () => {
  const { utility } = withFunction(
    "formula: {sum: [{utility: 0.5, inside: {drink: café, price €: [10, 12]}}, {utility: 0.25, outside: {price €: 11}}]}",
  );
  const bids = [
    ["café", 11],
    ["café", 12],
    ["tea", 12],
    ["tea", 11],
  ];
  expect(bids.map(([drink, price]) => utility({ drink, "price €": price }))).toEqual([0.5, 0.75, 0.25, 0]);
  expect(() => withFunction("formula: {utility: 1, inside: {drink: [café, tea]}}")).toThrow("swap them");
  expect(() => withFunction(`formula: ${"{sum: [".repeat(21)}${"]}".repeat(21)}`)).toThrow("limit of 20 levels");
});

test("a constraint zeroes an issue or the whole bid", () => {
  const { utility } = withEdit(
    /$/,
    `    constraints:
      - when: {drink: tea, price €: [19, 20]}
      - totals: [{of: [price €, {issue: drink, numbers: {tea: 0, café: 5}}], min: 15, max: 16}]
        zero: drink`,
  );
  const bids = [
    ["tea", 20],
    ["café", 10],
    ["café", 12],
  ];
  expect(bids.map(([drink, price]) => utility({ drink, "price €": price }))).toEqual(
    [0, 0.08, 0.72].map((u) => expect.closeTo(u, 12)),
  );
});
