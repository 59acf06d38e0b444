// Validates a scenario that arrives as plain data, as from an editor, rather than as a file.
import type { Aggregate, Box, Condition, Evaluator, Issue, Profile, Scenario, ScenarioProfile } from "@arena/domain";
import { sourceSchema } from "@arena/protocol-schema/parts";
import { InputError } from "@arena/text/errors";
import * as z from "zod";
import { overflowFault } from "./formula-range.ts";
import { firstRepeat, issuesFault } from "./issues.ts";
import { LIMITS } from "./limits.ts";
import { quote } from "./messages.ts";
import { pathText, schemaProblem } from "./schema-problem.ts";
import type { Path } from "./yaml.ts";

const number = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
const index = z.int().min(0);
const reservationAndDiscount = { reservation: number, discount: z.number().positive().max(1) };
const labels = { name: z.string().min(1), description: z.string().optional(), file: z.string().optional() };

const issueSchema = z.discriminatedUnion("kind", [
  z.object({ name: z.string(), kind: z.literal("discrete"), values: z.array(z.union([z.string(), z.number()])) }),
  z.object({ name: z.string(), kind: z.enum(["integer", "real"]), min: number, max: number }),
]);

const evaluators = z.array(
  z.union([
    z.object({ weight: number, scores: z.array(number) }),
    z.object({ weight: number, points: z.array(z.tuple([number, number])).min(1) }),
  ]),
);

const box = z.object({
  kind: z.enum(["inside", "outside"]),
  utility: number,
  bounds: z.array(z.object({ issue: index, min: number, max: number })),
});

const aggregate = z.object({
  kind: z.enum(["sum", "min", "max"]),
  weight: number,
  terms: z.array(z.lazy((): z.ZodType<Box | Aggregate> => term)),
});
const term = z.discriminatedUnion("kind", [box, aggregate]);

const condition = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("oneOf"), issue: index, entries: z.array(number) }),
  z.object({
    kind: z.literal("sum"),
    terms: z.array(z.object({ issue: index, numbers: z.array(number).nullable() })),
    min: number.nullable(),
    max: number.nullable(),
  }),
]);

const profileSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("additive"),
    ...reservationAndDiscount,
    evaluators,
    offset: number,
    cap: number.nullable(),
  }),
  z.object({
    kind: z.literal("nonlinear"),
    ...reservationAndDiscount,
    formula: aggregate,
    divisor: number.positive(),
    cap: number.nullable(),
  }),
  z.object({
    kind: z.literal("constraint"),
    ...reservationAndDiscount,
    evaluators,
    constraints: z.array(z.object({ issue: index.nullable(), conditions: z.array(condition) })),
  }),
]);

const uncertainty = z.object({
  rankingSize: z.int().min(2),
  fixedSeed: z.boolean(),
  elicitationCost: number.min(0),
  revealUtility: z.boolean(),
});

const scenarioSchema: z.ZodType<Scenario> = z.object({
  ...labels,
  domain: z.object({ name: z.string(), issues: z.array(issueSchema) }),
  profiles: z
    .array(
      z.object({
        ...labels,
        role: z.string().optional(),
        profile: profileSchema,
        uncertainty: uncertainty.optional(),
        source: sourceSchema.optional(),
      }),
    )
    .max(LIMITS.profiles),
});

function fail(path: Path, message: string): never {
  throw new InputError(`${pathText(path) || "the scenario"}: ${message}`);
}

function checkNesting(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= LIMITS.nesting) fail([], `it nests past the limit of ${LIMITS.nesting} levels`);
  for (const member of Object.values(value)) checkNesting(member, depth + 1);
}

function issueAt(issues: readonly Issue[], at: number, path: Path): Issue {
  return issues[at] ?? fail(path, `there is no issue with index ${at}; the last is ${issues.length - 1}`);
}

function checkPerValue(issue: Issue, numbers: readonly number[], path: Path): void {
  if (issue.kind !== "discrete") fail(path, `issue ${quote(issue.name)} is ${issue.kind}, so it has no list of values`);
  if (numbers.length !== issue.values.length) {
    fail(
      path,
      `issue ${quote(issue.name)} has ${issue.values.length} values; give as many numbers, not ${numbers.length}`,
    );
  }
  const last = new Map(issue.values.map((value, i) => [String(value), numbers[i]]));
  const conflicting = issue.values.find((value, i) => last.get(String(value)) !== numbers[i]);
  if (conflicting !== undefined)
    fail(path, `issue ${quote(issue.name)} repeats the value ${quote(conflicting)} with another number; rename one`);
}

function checkEvaluator(issue: Issue, evaluator: Evaluator, path: Path): void {
  if ("scores" in evaluator) checkPerValue(issue, evaluator.scores, [...path, "scores"]);
  else if (issue.kind === "discrete")
    fail(path, `issue ${quote(issue.name)} is discrete, so it takes scores, not points`);
  else if (evaluator.points.some(([x], i) => i > 0 && x <= evaluator.points[i - 1]![0])) {
    fail([...path, "points"], `the points of issue ${quote(issue.name)} must ascend`);
  }
}

function checkTerm(issues: readonly Issue[], given: Box | Aggregate, path: Path, depth: number): void {
  if ("bounds" in given) {
    for (const [i, bound] of given.bounds.entries()) issueAt(issues, bound.issue, [...path, "bounds", i]);
    return;
  }
  if (depth > LIMITS.formulaDepth) fail(path, `the formula nests past the limit of ${LIMITS.formulaDepth} levels`);
  for (const [i, each] of given.terms.entries()) checkTerm(issues, each, [...path, "terms", i], depth + 1);
}

function checkCondition(issues: readonly Issue[], given: Condition, path: Path): void {
  if (given.kind === "oneOf") {
    const issue = issueAt(issues, given.issue, path);
    const unknown = given.entries.find((entry) => issue.kind === "discrete" && issue.values[entry] === undefined);
    if (unknown !== undefined) fail(path, `issue ${quote(issue.name)} has no value with index ${unknown}`);
    return;
  }
  for (const [i, { issue: at, numbers }] of given.terms.entries()) {
    const issue = issueAt(issues, at, [...path, "terms", i]);
    if (numbers) checkPerValue(issue, numbers, [...path, "terms", i, "numbers"]);
  }
}

function checkProfile(issues: readonly Issue[], profile: Profile, path: Path): void {
  if (profile.kind === "nonlinear") {
    checkTerm(issues, profile.formula, [...path, "formula"], 1);
    const fault = overflowFault(profile);
    if (fault) fail(path, fault);
    return;
  }
  if (profile.evaluators.length !== issues.length) {
    fail([...path, "evaluators"], `give one for each of the ${issues.length} issues, not ${profile.evaluators.length}`);
  }
  for (const [i, issue] of issues.entries()) checkEvaluator(issue, profile.evaluators[i]!, [...path, "evaluators", i]);
  for (const [i, { issue, conditions }] of profile.kind === "constraint" ? profile.constraints.entries() : []) {
    if (issue !== null) issueAt(issues, issue, [...path, "constraints", i]);
    for (const [j, each] of conditions.entries())
      checkCondition(issues, each, [...path, "constraints", i, "conditions", j]);
  }
}

/** An editor that adds or removes an issue leaves the source behind. It is only a hint, so it is dropped, not refused. */
function withoutStaleSource(issues: readonly Issue[], entry: ScenarioProfile): ScenarioProfile {
  const { source, ...rest } = entry;
  if (!source) return entry;
  const { issueNumbers, evaluators = issues } = source;
  const lengths = [issueNumbers.length, new Set(issueNumbers).size, evaluators.length];
  return lengths.every((length) => length === issues.length) ? entry : rest;
}

/** A copy of the scenario without unknown fields, or an InputError that starts with the path of the field at fault. */
export function checkScenario(value: unknown): Scenario {
  checkNesting(value, 0);
  const result = scenarioSchema.safeParse(value, { reportInput: true });
  if (!result.success) {
    const { path, message } = schemaProblem(result.error.issues);
    fail(path, message);
  }
  const { domain, profiles } = result.data;
  const fault = issuesFault(domain.issues);
  if (fault) fail(["domain", "issues", fault.index], fault.message);
  const repeat = firstRepeat(profiles.map(({ name }) => name));
  if (repeat >= 0)
    fail(["profiles", repeat, "name"], `two profiles are named ${quote(profiles[repeat]!.name)}; rename one`);
  for (const [i, { profile }] of profiles.entries()) checkProfile(domain.issues, profile, ["profiles", i, "profile"]);
  return { ...result.data, profiles: profiles.map((each) => withoutStaleSource(domain.issues, each)) };
}
