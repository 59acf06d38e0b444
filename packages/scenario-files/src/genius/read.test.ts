import { describe, expect, test } from "vitest";
import { edited, read } from "../../../../test/support/scenario-reading.ts";
import { geniusDomain, geniusProfile } from "../../../../test/support/scenario-samples.ts";

const withProfile = (from, to) => read({ "d.xml": geniusDomain, "p.xml": edited(geniusProfile, from, to) });
const withDomain = (from, to) => read({ "d.xml": edited(geniusDomain, from, to), "p.xml": geniusProfile });
const domainOf = (issues) =>
  `<negotiation_template><utility_space><objective>${issues}</objective></utility_space></negotiation_template>`;
const best = { drink: "café", "price €": 20 };

describe("a likely mistake loads as in Genius, with one warning", () => {
  test.each([
    ['value="1.0"', 'value="0"', "line 14: the discount_factor of 0 cannot be used, so it is read as 1", 0.88],
    ['value="1.0"', 'value="2"', "line 14: the discount_factor of 2 cannot be used", 0.88],
    ['value="1.0"', 'value="s"', 'line 14: the discount_factor of "s" cannot be used', 0.88],
    ['value="0.6"', 'value="0.9"', "line 10: the weights sum to 1.3, not 1", 1],
    ['<weight index="2" value="0.4"/>', "", 'line 7: issue "price €" has no <weight>', 0.6],
    ['evaluation="1"', 'evaluation="-1"', 'line 3: issue "drink" has a negative evaluation', 0.88],
    [/<evaluator.*/, "", 'line 7: issue "price €" has no <evaluator>, so all its values score 0', 0.6],
    [
      "</utility_space>",
      "</utility_space></objective><a>",
      "line 15: everything after the end of the root element",
      0.88,
    ],
    [
      "<discount_factor",
      '<discountFactor value="0.5"/><discount_factor',
      "line 14: <discountFactor> is ignored, as in Genius; did you mean <discount_factor>?",
      0.88,
    ],
    [
      "<discount_factor",
      "<discount",
      "line 14: <discount> is ignored, as in Genius; did you mean <discount_factor>?",
      0.88,
    ],
    [
      "<reservation",
      "<reserved_value",
      "line 13: <reserved_value> is ignored, as in Genius; did you mean <reservation>?",
      0.88,
    ],
    [
      "<reservation",
      "<resrevation",
      "line 13: <resrevation> is ignored, as in Genius; did you mean <reservation>?",
      0.88,
    ],
    ['value="0.15"', 'value="15"', "line 13: the reservation value 15 is not from 0 to 1", 0.88],
    [
      "</issue>",
      '<item value="café" evaluation="0.5"/></issue>',
      'line 6: issue "drink" repeats the value "café"',
      0.58,
    ],
    [
      "</issue>",
      '<item value="milk" evaluation="8"/></issue>',
      'line 3: the best value of issue "drink", "milk", is not in',
      0.58,
    ],
  ])("%s as %s", (from, to, warning, expected) => {
    const { warnings, profile, utility } = withProfile(from, to);
    expect(warnings).toEqual([expect.stringContaining(`p.xml, ${warning}`)]);
    expect(profile.discount).toBe(1);
    expect(utility(best)).toBeCloseTo(expected, 12);
  });
});

test.each([
  [' evaluation="4"', "", 'line 5: issue "drink" has no evaluation for the value "café"'],
  [
    'value="café"',
    'value="cafe"',
    'line 3: issue "drink" has no evaluation for the value "café"; add one, or correct what the domain does not list: "cafe"',
  ],
  ['evaluation="4"', 'evaluation="4,000"', /line 5: .*can be read in two ways/],
  ['value="0.6"', 'value="NaN"', 'line 10: the value of <weight> must be a number, not "NaN"'],
  ['<issue index="2"', '<issue index="7"', "line 1: there is no <issue> with index 2"],
  [
    /type="integer"(.*\n).*<evaluator.*/,
    "$1",
    'line 7: issue "price €" is integer in the domain, so it needs an <evaluator>',
  ],
])("a profile with %s as %j is refused", (from, to, message) => {
  expect(() => withProfile(from, to)).toThrow(message);
});

test.each([
  ['<issue index="2"', '<issue index="1"', "line 8: two issues have the index 1"],
  ['upperbound="20"', 'upperbound="5"', 'line 8: issue "price €" runs from 10 down to 5'],
  ['type="integer"', 'type="price"', 'line 8: issue "price €" has the type "price"'],
  [/<item.*\n/g, "", 'line 4: issue "drink" has no values'],
])("a domain with %s as %j is refused", (from, to, message) => {
  expect(() => withDomain(from, to)).toThrow(`d.xml, ${message}`);
});

test("issues and values are held to their limits", () => {
  const issues = Array.from({ length: 1001 }, (_, i) => `<issue index="${i}" name="${i}"><item value="a"/></issue>`);
  expect(() => read({ "d.xml": domainOf(issues.join("")) })).toThrow("1,001 issues, past the limit of 1,000");
  const wide = `<issue index="1" name="a">${'<item value="a"/>'.repeat(100_001)}</issue>`;
  expect(() => read({ "d.xml": domainOf(wide) })).toThrow("100,001 values, past the limit of 100,000");
});

test.each([
  ['ftype="linear" parameter0="-0.5" parameter1="0.2"', { 0: 0, 2.5: 0, 3: 0.1, 7.5: 1, 9: 1 }],
  ['ftype="triangular" parameter0="2" parameter1="12" parameter2="4"', { 1: 0, 3: 0.5, 4: 1, 10: 0.25 }],
  ['ftype="triangular" parameter0="2" parameter1="6" parameter2="2"', { 1.999: 0, 2: 1, 5: 0.25, 7: 0 }],
  ['ftype="triangular" parameter0="2" parameter1="6" parameter2="6"', { 3: 0.25, 5.6: 0.9, 6: 0, 7: 0 }],
  ['ftype="constant" parameter0="0.3"', { 0: 0.3, 10: 0.3 }],
])("a real issue with %s", (attributes, expected) => {
  const issue = (inner) =>
    `<issue index="1" name="x" type="real"><range lowerbound="0" upperbound="10"/>${inner}</issue>`;
  const profile = `<utility_space>${issue(`<evaluator ${attributes}/>`)}<weight index="1" value="1"/></utility_space>`;
  const { utility } = read({ "d.xml": domainOf(issue("")), "p.xml": profile });
  for (const [x, score] of Object.entries(expected)) expect(utility({ x: Number(x) }), x).toBeCloseTo(score, 12);
});

test("an integer evaluator counts from the profile's own lower bound", () => {
  expect(withProfile('lowerbound="10"', 'lowerbound="0"').utility({ drink: "tea", "price €": 10 })).toBeCloseTo(
    0.43,
    12,
  );
});

test("an uncertain profile has Genius's defaults", () => {
  const { scenario } = withProfile("<utility_space>", '<utility_space type="Uncertain">');
  expect(scenario.profiles[0].uncertainty).toEqual({
    rankingSize: 10,
    fixedSeed: true,
    elicitationCost: 0,
    revealUtility: false,
  });
});

test("a nonlinear profile may nest, weigh and exclude", () => {
  const { utility } = read({
    "d.xml": domainOf('<issue index="4" name="x" type="integer" lowerbound="0" upperbound="9"/>'),
    "p.xml": `<utility_space type="nonlinear"><objective><utility maxutility="100"><ufun weight="7" aggregation="sum">
      <hyperRectangle utility="1"/>
      <hyperRectangle utility="200"><INCLUDES index="4" min="0" max="0"/><EXCLUDES index="4" min="0" max="8"/></hyperRectangle>
      <ufun weight="2" aggregation="max">
        <hyperRectangle utility="10"><INCLUDES index="4" min="1" max="5"/></hyperRectangle>
        <hyperRectangle utility="5" weight="3"><INCLUDES index="4" min="5" max="6"/></hyperRectangle>
      </ufun></ufun></utility></objective></utility_space>`,
  });
  expect([0, 1, 5, 9].map((x) => utility({ x }))).toEqual([0.01, 0.21, 0.31, 1]);
});

test.each([
  ['name="price €"', 'name="drink"', "drink-2", 'two issues are named "drink"'],
  ['name="price €"', "", "issue-2", "this issue has no name"],
])("a domain with %s as %j gets a name for that issue", (from, to, name, warning) => {
  const { utility, warnings } = withDomain(from, to);
  expect(utility({ drink: "café", [name]: 20 })).toBeCloseTo(0.88, 12);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test("an additive profile takes its reservation value and discount from inside an objective too", () => {
  const inside = '<reservation value="0.3"/><discount_factor value="0.5"/></objective>';
  expect(withProfile("</objective>", inside)).toMatchObject({
    profile: { reservation: 0.3, discount: 0.5 },
    warnings: [],
  });
});

test("unusable settings of uncertainty are read as Genius reads them, but a negative cost is refused", () => {
  const uncertain = (settings) => withProfile("<utility_space>", `<utility_space type="UNCERTAIN">${settings}`);
  const { scenario, warnings } = uncertain("<comparisons>many</comparisons><fixed_seed>yes</fixed_seed>");
  expect(scenario.profiles[0].uncertainty).toMatchObject({ rankingSize: 10, fixedSeed: false });
  expect(warnings).toHaveLength(2);
  expect(() => uncertain("<elicitation_cost>-1</elicitation_cost>")).toThrow("must be 0 or more, not -1");
});

test("a nonlinear profile sums under an unknown aggregation, and ignores what Genius does", () => {
  const { utility, profile, warnings } = read({
    "d.xml": domainOf('<issue index="1" name="x" type="integer" lowerbound="0" upperbound="9"/>'),
    "p.xml": `<utility_space type="nonlinear"><objective><utility maxutility="10"><ufun aggregation="avg">
      <note/><hyperRectangle utility="2"/><hyperRectangle utility="3"/>
      </ufun></utility><reservation value="0.3"/></objective></utility_space>`,
  });
  expect([utility({ x: 0 }), profile.reservation]).toEqual([0.5, 0]);
  expect(warnings).toEqual(["not directly under", '"avg"', "<note>"].map((words) => expect.stringContaining(words)));
});
