import { InputError } from "@arena/text/errors";
import { expect, test } from "vitest";
import { checkScenario } from "./check.ts";
import { builtInScenario } from "./load.ts";

function changed(name, path, value) {
  const scenario = builtInScenario(name);
  const steps = path.split(".");
  steps.slice(0, -1).reduce((part, step) => part[step], scenario)[steps.at(-1)] = value;
  return scenario;
}

const first = "profiles.0.profile";

test.each([
  ["laptop", "name", "", "name: must not be empty"],
  ["laptop", "domain.issues", [], "the domain has no issues"],
  ["laptop", "domain.issues.1.name", "laptop", 'domain.issues[1]: two issues are named "laptop"'],
  ["laptop", "domain.issues.0.kind", "colour", "domain.issues[0].kind: must be one of"],
  ["laptop", "domain.issues.0.values.1", "Dell", 'repeats the value "Dell" with another number'],
  ["laptop", "profiles.1.name", "buyer", 'two profiles are named "buyer"'],
  ["laptop", `${first}.discount`, 0, "profiles[0].profile.discount: must be above 0, not 0"],
  ["laptop", `${first}.evaluators.length`, 2, "give one for each of the 3 issues, not 2"],
  ["laptop", `${first}.evaluators.0.scores`, [1], 'issue "laptop" has 3 values'],
  ["laptop", `${first}.evaluators.0.scores`, [null, null, 1], "evaluators[0].scores[0]: must be a number, not empty"],
  ["laptop", `${first}.evaluators.0`, { weight: 1, points: [[0, 1]] }, "takes scores, not points"],
  ["used-car", `${first}.evaluators.0.points.0.0`, 12000, 'the points of issue "price" must ascend'],
  ["used-car", `${first}.evaluators.0`, { weight: 1, scores: [1] }, "has no list of values"],
  ["city-park", `${first}.formula.terms.0.bounds.0.issue`, 5, "there is no issue with index 5"],
  ["city-park", `${first}.divisor`, 0, "divisor: must be above 0"],
  ["city-park", `${first}.divisor`, 1e-320, "its utilities are too large"],
  ["product-recall", `${first}.constraints.0.conditions.0.entries`, [3], "has no value with index 3"],
  ["product-recall", `${first}.constraints.1.conditions.0.terms.0.numbers`, [1], "give as many numbers"],
])("%s with %s as %j is refused", (name, path, value, message) => {
  expect(() => checkScenario(changed(name, path, value))).toThrow(message);
});

test("anything that is no scenario is an InputError", () => {
  for (const value of [null, 3, [], {}, JSON.parse("[".repeat(5000) + "]".repeat(5000))]) {
    expect(() => checkScenario(value)).toThrow(InputError);
  }
});

test("unknown fields are dropped", () => {
  expect(checkScenario(changed("laptop", `${first}.extra`, 1))).toEqual(builtInScenario("laptop"));
});
