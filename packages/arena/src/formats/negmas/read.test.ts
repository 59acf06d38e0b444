import { expect, test } from "vitest";
import { edited, read } from "../../../../../test/support/scenario-reading.ts";
import { negmasDomain, negmasProfile } from "../../../../../test/support/scenario-samples.ts";

const withProfile = (from, to) => read({ "d.yml": negmasDomain, "p.yml": edited(negmasProfile, from, to) });

test("no reservation value reads as 0, and metadata is passed over", () => {
  const { scenario, profile } = read({
    "_info.yml": negmasProfile,
    "d.yml": negmasDomain,
    "p.yml": edited(negmasProfile, "0.15", "-.inf"),
  });
  expect(scenario.profiles.map(({ name }) => name)).toEqual(["p"]);
  expect(profile.reservation).toBe(0);
});

test("a discount wraps a profile", () => {
  const wrapped = `type: negmas.preferences.ExpDiscountedUFun\ndiscount: 0.5\nufun:\n${negmasProfile.replace(/^/gm, "  ")}`;
  expect(read({ "d.yml": negmasDomain, "p.yml": wrapped }).profile).toMatchObject({ discount: 0.5, reservation: 0.15 });
});

test("numeric issues take affine, identity and table functions, with no cap", () => {
  const domain = `type: CartesianOutcomeSpace
issues: [{name: x, type: ContinuousIssue, values: [0, 4]}, {name: y, type: ContiguousIssue, values: [1, 2]}]`;
  const utility = (profile) => read({ "d.yml": domain, "p.yml": profile }).utility({ x: 2.5, y: 2 });
  expect(utility("type: AffineUtilityFunction\nbias: -1\nweights: [2, -0.5]")).toBe(3);
  const additive =
    "type: LinearAdditiveUtilityFunction\nweights: [2, 1]\nvalues: [{type: IdentityFun}, {type: TableFun, mapping: {1: 0, 2: 7}}]";
  expect(utility(additive)).toBe(12);
  expect(() => utility(edited(additive, ", 2: 7", ""))).toThrow('issue "y" has no utility for the value 2');
});

test.each([
  ["tea: 0.25, ", "", 'line 4: issue "drink" has no utility for the value "tea"'],
  ["- 0.4\n", "", "line 9: weights needs one item for each of the domain's 2 issues, not 1"],
  ["AffineFun", "LambdaFun", 'line 8: the type "LambdaFun" is not supported'],
  ["LinearAdditive", "Mapping", 'line 2: the type "MappingUtilityFunction" is not supported'],
])("a profile with %j as %j is refused", (from, to, message) => {
  expect(() => withProfile(from, to)).toThrow(`p.yml, ${message}`);
});
