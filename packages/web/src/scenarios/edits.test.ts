import { utilityOf } from "@arena/domain";
import { checkScenario } from "@arena/scenario-files/check";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addIssue,
  addProfile,
  addValue,
  blankScenario,
  problemsOf,
  relabelIssue,
  removeIssue,
  removeValue,
  renameScenario,
  setRange,
  weightsOf,
  whyDomainIsLocked,
} from "./edits.ts";
import { moveWeight, total } from "./weights.ts";

const named = () => renameScenario(blankScenario(), "deal");

test("a moved weight takes from the unlocked ones in proportion", () => {
  const moved = moveWeight([0.1, 0.2, 0.3, 0.4], 0, 0.35, new Set([3]));
  expect(moved.map((weight) => weight.toFixed(3))).toEqual(["0.350", "0.100", "0.150", "0.400"]);
});

test("a weight stops where the locks leave no room", () => {
  expect(moveWeight([0.25, 0.25, 0.5], 0, 0.9, new Set([2]))).toEqual([0.5, 0, 0.5]);
  expect(moveWeight([0.25, 0.25, 0.5], 0, 0.1, new Set([1, 2]))).toEqual([0.25, 0.25, 0.5]);
});

test("any run of edits leaves a valid scenario whose weights add up to 1", () => {
  const edits = [
    (scenario) => addIssue(scenario, "discrete"),
    (scenario) => addIssue(scenario, "integer"),
    addProfile,
    (scenario, at) => (scenario.domain.issues.length > 1 ? removeIssue(scenario, at) : scenario),
    (scenario, at, n) =>
      scenario.domain.issues[at].values ? addValue(scenario, at) : setRange(scenario, at, n, 3 * n + 1),
    (scenario, at) => (scenario.domain.issues[at].values?.length > 1 ? removeValue(scenario, at, 0) : scenario),
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(99))), (steps) => {
      const scenario = steps.reduce((now, [edit, n]) => edit(now, n % now.domain.issues.length, n), named());
      expect(problemsOf(scenario)).toEqual([]);
      checkScenario(scenario);
      for (const { profile } of scenario.profiles) expect(total(weightsOf(profile.evaluators))).toBeCloseTo(1, 12);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("a new range keeps the worth of its ends", () => {
  const scenario = setRange(removeIssue(addIssue(named(), "integer"), 0), 0, 500, 700);
  expect([500, 550, 700].map((price) => utilityOf(scenario.profiles[0].profile, [price]))).toEqual([0, 0.25, 1]);
});

test("a profile with rules says why the domain is fixed", () => {
  const scenario = named();
  const profile = { ...scenario.profiles[0].profile, kind: "constraint", constraints: [] };
  expect(whyDomainIsLocked(scenario)).toBeNull();
  expect(whyDomainIsLocked({ ...scenario, profiles: [{ name: "strict", profile }] })).toContain("“strict”");
});

test("missing and repeated names are problems", () => {
  const scenario = relabelIssue(blankScenario(), 0, { name: "colour", kind: "discrete", values: ["red", "red "] });
  expect(problemsOf(scenario)).toEqual([
    "Every scenario needs a name.",
    "More than one value of “colour” is called “red”.",
  ]);
});
