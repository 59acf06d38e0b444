import { expect, test } from "vitest";
import { edited, read } from "../../../../test/support/scenario-reading.ts";
import { negmasDomain, negmasProfile } from "../../../../test/support/scenario-samples.ts";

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

const discounted = (fields) =>
  read({
    "d.yml": negmasDomain,
    "p.yml": `type: ExpDiscountedUFun\n${fields}\nufun:\n${negmasProfile.replace(/^/gm, "  ")}`,
  });

test("a wrapper with no reservation value keeps its profile's", () => {
  expect(discounted("reserved_value: -.inf").profile.reservation).toBe(0.15);
  expect(discounted("reserved_value: 0.0").profile.reservation).toBe(0);
});

test.each([
  ["discount: 0.0", 1, []],
  ["discount: 2.0", 1, ["p.yml, line 2: the discount of 2 cannot be used, so it is read as 1"]],
  ["discount: 0.5\nfactor: relative_time", 0.5, []],
  ["discount: 0.5\nfactor: step", 0.5, [expect.stringMatching(/line 3: .* not for each unit of "step"/)]],
])("%j is a discount of %d", (fields, discount, warnings) => {
  expect(discounted(fields)).toMatchObject({ profile: { discount }, warnings });
});

test.each([
  ["ContinuousIssue", [0, 8], "start: 1, middle: 3, end: 7", [0, 1, 2, 3, 6, 7], [0, 0, 0.5, 1, 0.25, 0]],
  ["ContinuousIssue", [0, 8], "start: 2, middle: 2, end: 6", [1, 2, 2.5, 5], [0, 0, 0.875, 0.25]],
  ["ContiguousIssue", [0, 8], "start: 0, middle: 4, end: 4, bias: 1, scale: 2", [0, 1, 3, 4, 5], [1, 1.5, 2.5, 1, 1]],
  ["DiscreteCardinalIssue", [10, 20, 50], "start: 0, middle: 20, end: 60", [10, 20, 50], [0.5, 1, 0.25]],
])("a %s of %j takes a triangle with %s", (type, values, shape, xs, utilities) => {
  const { utility } = read({
    "d.yml": `type: CartesianOutcomeSpace\nissues: [{name: x, type: ${type}, values: [${values}]}]`,
    "p.yml": `type: LinearAdditiveUtilityFunction\nvalues: [{type: TriangularFun, ${shape}}]`,
  });
  expect(xs.map((x) => utility({ x }))).toEqual(utilities.map((each) => expect.closeTo(each, 12)));
});

test("numeric issues take affine, identity and table functions, with no cap", () => {
  const domain = `type: CartesianOutcomeSpace
issues: [{name: x, type: ContinuousIssue, values: [0, 4]}, {name: y, type: ContiguousIssue, values: [1, 2]}]`;
  const utility = (profile) => read({ "d.yml": domain, "p.yml": profile }).utility({ x: 2.5, y: 2 });
  expect(utility("type: AffineUtilityFunction\nbias: -1\nweights: [2, -0.5]")).toBe(3);
  expect(utility("type: AffineUtilityFunction")).toBe(2.25);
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
