import * as z from "zod";
import { byName, fields, issueValue, keyword, label, number, numeric } from "../fields.ts";
import { LIMITS } from "../limits.ts";

export const NATIVE_VERSION = 1;

type Value = string | number;

/** A box has `utility` with `inside` or `outside`; an aggregate has `sum`, `min` or `max`, and may have `weight`. */
export interface NativeTerm {
  utility?: number;
  inside?: Record<string, Value | Value[]>;
  outside?: Record<string, Value | Value[]>;
  sum?: NativeTerm[];
  min?: NativeTerm[];
  max?: NativeTerm[];
  weight?: number;
}

const issue = fields({
  name: label,
  kind: keyword(["discrete", "integer", "real"]).optional().describe("Discrete, unless it says otherwise."),
  values: z.array(issueValue).optional().describe("The values of a discrete issue."),
  min: number.optional().describe("The lower end of an integer or real issue."),
  max: number.optional().describe("The upper end of an integer or real issue."),
});

const preference = fields({
  weight: number,
  scores: byName(number).optional().describe("For a discrete issue: a score for each value."),
  points: z
    .array(z.tuple([number, number]))
    .min(1)
    .optional()
    .describe("For a numeric issue: [number, score] points in ascending order, joined by straight lines."),
});

const oneOrMore = z.union([issueValue, z.array(issueValue)]);
const bounds = byName(oneOrMore).optional().describe("For each issue, one value or [first, last].");
const terms = z.array(z.lazy(() => term)).optional();
const term: z.ZodType<NativeTerm> = fields({
  utility: number.optional(),
  inside: bounds,
  outside: bounds,
  sum: terms,
  min: terms,
  max: terms,
  weight: number.optional(),
});

const total = fields({
  of: z.array(z.union([label, fields({ issue: label, numbers: byName(number) })])),
  min: number.optional(),
  max: number.optional(),
});

const constraint = fields({
  when: byName(oneOrMore).optional().describe("For each issue, the value or values for which the constraint holds."),
  totals: z.array(total).optional().describe("Sums of issues that must lie within limits for the constraint to hold."),
  zero: label.optional().describe("The issue that then scores 0. Without it, the whole bid is worth 0."),
});

const uncertainty = fields({
  rankingSize: numeric(z.int().min(2)).describe(
    "How many ranked bids the party gets in place of its utility function.",
  ),
  fixedSeed: z.boolean().optional().describe("Whether every session draws the same ranking. True by default."),
  elicitationCost: numeric(z.number().min(0).max(LIMITS.magnitude)).optional(),
  revealUtility: z.boolean().optional().describe("Whether the party also gets the true function, for testing."),
});

const profile = fields({
  name: label,
  role: label.optional().describe("What a person with this profile is told that they are. The name by default."),
  description: label.optional().describe("This party's own story, for a person who holds the profile."),
  reservation: number.optional().describe("The utility of having no agreement. 0 by default."),
  discount: numeric(z.number().positive().max(1)).optional().describe("1, the default, is no discount."),
  uncertainty: uncertainty.optional(),
  preferences: byName(preference).optional().describe("A weight and scores for each issue, by its name."),
  offset: number.optional().describe("Added to the weighted sum."),
  constraints: z.array(constraint).optional(),
  formula: term.optional().describe("In place of preferences, for a nonlinear profile."),
  divisor: numeric(z.number().positive().max(LIMITS.magnitude)).optional().describe("Divides what the formula pays."),
  cap: number.optional().describe("A utility above this counts as this."),
});

export const nativeSchema = fields({
  $schema: z.string().optional(),
  version: z.preprocess((value) => (typeof value === "string" ? Number(value) : value), z.literal(NATIVE_VERSION)),
  name: label.optional().describe("The file's name by default."),
  domainName: label.optional().describe("What parties are told that the domain is called. The name by default."),
  description: label.optional().describe("The story that every person at the table is told."),
  issues: z.array(issue),
  profiles: z.array(profile).max(LIMITS.profiles),
});

export type NativeScenario = z.output<typeof nativeSchema>;
export type NativeIssue = z.output<typeof issue>;
export type NativeProfile = z.output<typeof profile>;
export type NativeConstraint = z.output<typeof constraint>;

export function scenarioJsonSchema(): object {
  return { title: `Negotiation Arena scenario, version ${NATIVE_VERSION}`, ...z.toJSONSchema(nativeSchema) };
}
