// The checks of a domain's issues that all formats share.
import type { DiscreteIssue, Issue, Value } from "@arena/domain";
import { grouped } from "@arena/text/wording";
import { LIMITS } from "./limits.ts";
import { type Place, placed, quote, quoteAll, refuse, rounded, type Warn } from "./messages.ts";

/** The index of the first item that repeats an earlier one as text, or -1. */
export function firstRepeat(items: readonly Value[]): number {
  const seen = new Set<string>();
  return items.findIndex((item) => seen.size === seen.add(String(item)).size);
}

function issueFault(issue: Issue): string | null {
  if (issue.kind === "discrete") {
    if (issue.values.length === 0) return "has no values; list at least one";
    if (issue.values.length <= LIMITS.values) return null;
    return `has ${grouped(issue.values.length)} values, past the limit of ${grouped(LIMITS.values)}`;
  }
  if (issue.min > issue.max) return `runs from ${issue.min} down to ${issue.max}; give the lower end first`;
  if (issue.kind === "real" || (Number.isInteger(issue.min) && Number.isInteger(issue.max))) return null;
  return `is an integer issue, so its ends must be whole numbers, not ${issue.min} and ${issue.max}`;
}

/** Why these cannot be a domain's issues, with the index of the one at fault; null when they can. */
export function issuesFault(issues: readonly Issue[]): { index: number; message: string } | null {
  if (issues.length === 0) return { index: 0, message: "the domain has no issues; give at least one" };
  if (issues.length > LIMITS.issues) {
    const message = `the domain has ${grouped(issues.length)} issues, past the limit of ${grouped(LIMITS.issues)}`;
    return { index: LIMITS.issues, message };
  }
  const repeat = firstRepeat(issues.map((issue) => issue.name));
  if (repeat >= 0) return { index: repeat, message: `two issues are named ${quote(issues[repeat]!.name)}; rename one` };
  for (const [index, issue] of issues.entries()) {
    const fault = issueFault(issue);
    if (fault) return { index, message: `issue ${quote(issue.name)} ${fault}` };
  }
  return null;
}

/** Refuses issues that make no domain, and warns of each that repeats a value. */
export function checkIssues(
  issues: readonly Issue[],
  placeOf: (issue: number, value?: number) => Place,
  warn: Warn,
): void {
  const fault = issuesFault(issues);
  if (fault) refuse(placeOf(fault.index), fault.message);
  for (const [index, issue] of issues.entries()) {
    if (issue.kind !== "discrete") continue;
    const repeat = firstRepeat(issue.values);
    if (repeat < 0) continue;
    const message = `issue ${quote(issue.name)} repeats the value ${quote(issue.values[repeat])}, so its outcomes count twice`;
    warn(placed(placeOf(index, repeat), message));
  }
}

/**
 * What a profile gives each value of the issue, in the issue's order. `noun` is the format's word for it. A value that
 * has no exact match may match one that differs only in Unicode form, as text typed on another system can.
 */
export function perValue(
  issue: DiscreteIssue,
  given: ReadonlyMap<string, number>,
  noun: string,
  place: () => Place,
): number[] {
  let composed: Map<string, number> | undefined;
  return issue.values.map((value) => {
    const exact = given.get(String(value));
    if (exact !== undefined) return exact;
    composed ??= new Map(Array.from(given, ([key, number]) => [key.normalize(), number]));
    const found = composed.get(String(value).normalize());
    if (found !== undefined) return found;
    const known = new Set(issue.values.map(String));
    const unknownValues = [...given.keys()].filter((key) => !known.has(key));
    const hint =
      unknownValues.length > 0 ? `, or correct what the domain does not list: ${quoteAll(unknownValues)}` : "";
    return refuse(place(), `issue ${quote(issue.name)} has no ${noun} for the value ${quote(value)}; add one${hint}`);
  });
}

/** A value that a profile names and the issue lacks. */
export function unknownValue(issue: DiscreteIssue, given: ReadonlyMap<string, number>): string | undefined {
  const known = new Set(issue.values.map((value) => String(value).normalize()));
  return [...given.keys()].find((key) => !known.has(key.normalize()));
}

/** Null when the weights add up to 1, give or take the rounding that people do. */
export function weightsWarning(evaluators: readonly { weight: number }[]): string | null {
  const total = evaluators.reduce((sum, { weight }) => sum + weight, 0);
  if (Math.abs(total - 1) > 0.001) {
    return `the weights sum to ${rounded(total)}, not 1; they are used as written`;
  }
  return evaluators.some(({ weight }) => weight < 0) ? "a weight is negative; it is used as written" : null;
}
