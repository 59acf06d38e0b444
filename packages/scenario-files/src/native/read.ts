import type { Evaluator, Issue, Profile, Scenario, ScenarioProfile } from "@arena/domain";
import { checkData, type DataFile, fieldOf, within } from "../data.ts";
import { toMap } from "../fields.ts";
import { overflowFault } from "../formula-range.ts";
import { checkIssues, firstRepeat, weightsWarning } from "../issues.ts";
import { placed, quote, rounded, type Warn } from "../messages.ts";
import { highest, sum } from "../numbers.ts";
import { expansionFault } from "../size.ts";
import { byIssue } from "../spelling.ts";
import { readConstraint } from "./constraint.ts";
import { readFormula } from "./formula.ts";
import { issueNamed, numbersByValue, refuseAt } from "./names.ts";
import { NATIVE_VERSION, type NativeIssue, type NativeProfile, type NativeTerm, nativeSchema } from "./schema.ts";

function readIssue({ name, kind = "discrete", values, min, max }: NativeIssue, data: DataFile): Issue {
  if (kind === "discrete" && values && min === undefined && max === undefined) return { name, kind, values };
  if (kind !== "discrete" && !values && min !== undefined && max !== undefined) return { name, kind, min, max };
  return refuseAt(data, `issue ${quote(name)} needs either values, or a kind (integer or real) with min and max`);
}

function readEvaluators(
  preferences: NonNullable<NativeProfile["preferences"]>,
  issues: readonly Issue[],
  data: DataFile,
): Evaluator[] {
  const given = byIssue(issues, toMap(preferences));
  for (const name of given.keys()) issueNamed(issues, name, within(data, name));
  return issues.map((issue) => {
    const here = within(data, issue.name);
    const { weight, scores, points } =
      given.get(issue.name) ?? refuseAt(data, `the preferences lack the issue ${quote(issue.name)}; add it`);
    if (issue.kind === "discrete") {
      if (!scores || points) refuseAt(here, `issue ${quote(issue.name)} is discrete, so it takes scores and no points`);
      return { weight, scores: numbersByValue(issue, scores, "score", within(here, "scores")) };
    }
    if (!points || scores)
      refuseAt(here, `issue ${quote(issue.name)} is ${issue.kind}, so it takes points and no scores`);
    const disorder = points.findIndex(([x], i) => i > 0 && x <= points[i - 1]![0]);
    if (disorder > 0)
      refuseAt(within(here, "points", disorder), `the points of issue ${quote(issue.name)} must ascend`);
    return { weight, points };
  });
}

/** Warns of scores that look like marks out of 10 or 100, unless an offset shows that an unusual scale is meant. */
function scaleWarning(
  { offset, cap, reservation = 0 }: NativeProfile,
  evaluators: readonly Evaluator[],
): string | null {
  if (offset !== undefined) return null;
  const tops = evaluators.map(
    (each) => each.weight * highest("scores" in each ? each.scores : each.points.map(([, y]) => y)),
  );
  const best = sum(tops);
  const warning = weightsWarning(evaluators);
  if (warning) return warning;
  if (cap === undefined && best > 1.001) return `utilities reach ${rounded(best)}; scores usually run from 0 to 1`;
  return reservation > Math.max(best, 1) ? `the reservation value ${reservation} is above any utility` : null;
}

function readFunction(given: NativeProfile, issues: readonly Issue[], data: DataFile, warn: Warn): Profile {
  const {
    reservation = 0,
    discount = 1,
    preferences,
    formula,
    constraints,
    offset = 0,
    divisor = 1,
    cap = null,
  } = given;
  const forbid = (partner: string, ...names: (keyof NativeProfile)[]): void => {
    const name = names.find((each) => given[each] !== undefined);
    if (name) refuseAt(within(data, name), `${name} does not go with ${partner}; remove one of them`);
  };
  if (formula) {
    forbid("formula", "preferences", "constraints", "offset");
    const shape = { formula: readFormula(formula, issues, within(data, "formula")), divisor };
    const fault = overflowFault(shape);
    return fault ? refuseAt(data, fault) : { kind: "nonlinear", reservation, discount, ...shape, cap };
  }
  if (!preferences) refuseAt(data, `profile ${quote(given.name)} needs preferences or a formula`);
  forbid("preferences", "divisor");
  const evaluators = readEvaluators(preferences, issues, within(data, "preferences"));
  const warning = scaleWarning(given, evaluators);
  if (warning) warn(placed(data.placeOf(["preferences"]), `in profile ${quote(given.name)}, ${warning}`));
  if (!constraints) return { kind: "additive", reservation, discount, evaluators, offset, cap };
  forbid("constraints", "offset", "cap");
  const rules = constraints.map((each, i) => readConstraint(each, issues, within(data, "constraints", i)));
  return { kind: "constraint", reservation, discount, evaluators, constraints: rules };
}

function readProfile(given: NativeProfile, issues: readonly Issue[], data: DataFile, warn: Warn): ScenarioProfile {
  const { name, role, description, uncertainty } = given;
  if (name === "") refuseAt(data, "a profile's name must not be empty");
  const { fixedSeed = true, elicitationCost = 0, revealUtility = false } = uncertainty ?? {};
  return {
    name,
    ...(role !== undefined && { role }),
    ...(description !== undefined && { description }),
    profile: readFunction(given, issues, data, warn),
    ...(uncertainty && {
      uncertainty: { rankingSize: uncertainty.rankingSize, fixedSeed, elicitationCost, revealUtility },
    }),
  };
}

function countBounds({ inside, outside, sum: terms, min, max }: NativeTerm): number {
  return Object.keys(inside ?? outside ?? {}).length + sum((terms ?? min ?? max ?? []).map(countBounds));
}

function countConditions({ constraints = [], formula = {} }: NativeProfile): number {
  const lists = constraints.flatMap(({ when = {}, totals = [] }) => [
    Object.values(when).flat(),
    ...totals.map(({ of }) => of),
  ]);
  return sum(lists.map((list) => list.length)) + countBounds(formula);
}

export function readNativeScenario(data: DataFile, fallbackName: string, warn: Warn): Scenario {
  const version = fieldOf(data.value, "version");
  if (typeof version === "number" && version > NATIVE_VERSION) {
    refuseAt(
      within(data, "version"),
      `this release reads scenarios of version ${NATIVE_VERSION}, not ${version}; upgrade it`,
    );
  }
  const given = checkData(data, nativeSchema);
  const issues = given.issues.map((issue, i) => readIssue(issue, within(data, "issues", i)));
  checkIssues(issues, (i, value) => data.placeOf(["issues", i, "values", value ?? ""]), warn);
  const repeat = firstRepeat(given.profiles.map((profile) => profile.name));
  if (repeat >= 0) {
    refuseAt(
      within(data, "profiles", repeat),
      `two profiles are named ${quote(given.profiles[repeat]!.name)}; rename one`,
    );
  }
  const tooMany = expansionFault(sum(given.profiles.map(countConditions)), "conditions", issues);
  if (tooMany) refuseAt(within(data, "profiles"), tooMany);
  const name = given.name || fallbackName;
  return {
    name,
    ...(given.description !== undefined && { description: given.description }),
    domain: { name: given.domainName ?? name, issues },
    profiles: given.profiles.map((profile, i) => readProfile(profile, issues, within(data, "profiles", i), warn)),
  };
}
