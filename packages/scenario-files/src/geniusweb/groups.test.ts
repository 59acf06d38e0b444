import { everyUtility } from "@arena/domain";
import { expect, test } from "vitest";
import { read } from "../../../../test/support/scenario-reading.ts";

const group = (issues, ...rows) => ({
  issues,
  utilslist: rows.map((row) => ({ values: row.slice(0, -1), util: row.at(-1) })),
});
const LISTS = { a: { values: ["x", "y"] }, c: { values: ["p", "q"] } };

function readGroups(issuesValues, partUtilities, reservationBid = null) {
  const space = { name: "p", domain: { name: "d", issuesValues }, partUtilities, reservationBid };
  const loaded = read({ "p.json": JSON.stringify({ SumOfGroupsUtilitySpace: space }) });
  return { ...loaded, utilities: [...everyUtility(loaded.scenario.domain, loaded.profile)] };
}

test.each(["partsutils", "PartsUtilities"])(
  "groups in %s add up, and a partial reservation bid gets its whole groups",
  (tag) => {
    const { utilities, profile } = readGroups(
      { ...LISTS, b: { range: { low: 1, high: 2, step: 1 } } },
      { g: { [tag]: group(["b", "a"], [1, "x", 0.5], [2, "y", 0.75]) }, h: { [tag]: group(["c"], ["q", 0.25]) } },
      { issuevalues: { a: "x", c: "q" } },
    );
    expect(utilities).toEqual([0.5, 0, 0.75, 0.25, 0, 0.75, 0.25, 1]);
    expect(profile).toMatchObject({ kind: "nonlinear", reservation: 0.25 });
  },
);

test("groups of one issue each make an additive profile", () => {
  const { utilities, profile } = readGroups(LISTS, {
    g: group(["a"], ["x", 0.75], ["y", 0.375]),
    h: group(["c"], ["q", 0.25]),
  });
  expect([profile.kind, utilities]).toEqual(["additive", [0.75, 1, 0.375, 0.625]]);
});

test("of a repeated combination the later counts, and one with an unknown value gets a warning", () => {
  const { utilities, warnings } = readGroups(LISTS, {
    g: group(["a", "c"], ["x", "p", 0.1], ["x", "p", 0.5], ["z", "p", 1]),
  });
  expect(utilities).toEqual([0.5, 0, 0, 0]);
  expect(warnings).toEqual([expect.stringContaining('issue "a" has no value "z"')]);
});

test.each([
  [group(["a", "b"]), 'there is no issue "b"'],
  [group(["a", "c"], ["x", 1]), "one value for each of the group's 2 issues, not 1"],
])("the group %j is refused", (given, message) => {
  expect(() => readGroups(LISTS, { g: given })).toThrow(message);
});
