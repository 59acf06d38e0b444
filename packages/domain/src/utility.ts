import type { Bid } from "./bid.ts";
import type { Aggregate, Bound, Box, Condition, ConstraintProfile, Evaluator, Profile } from "./profile.ts";

/** Utilities this close are equal. */
export const EPSILON = 1e-12;

/** A profile, or any function from a bid to its utility that always gives the same answer. */
export type Preferences = Profile | ((bid: Bid) => number);

/** The unweighted score of one entry of a bid. */
export function scoreOf(evaluator: Evaluator, entry: number): number {
  if ("scores" in evaluator) return evaluator.scores[entry]!;
  const { points } = evaluator;
  const next = points.findIndex(([x]) => x >= entry);
  if (next < 0) return points.at(-1)![1];
  const [x1, y1] = points[next]!;
  if (next === 0 || x1 === entry) return y1;
  const [x0, y0] = points[next - 1]!;
  return y0 + ((y1 - y0) * (entry - x0)) / (x1 - x0);
}

function within(bounds: readonly Bound[], bid: Bid): boolean {
  for (const { issue, min, max } of bounds) {
    if (bid[issue]! < min || bid[issue]! > max) return false;
  }
  return true;
}

function termValue(term: Box | Aggregate, bid: Bid): number {
  if ("bounds" in term) return within(term.bounds, bid) === (term.kind === "inside") ? term.utility : 0;
  if (term.terms.length === 0) return 0;
  let total = termValue(term.terms[0]!, bid);
  for (let i = 1; i < term.terms.length; i++) {
    const value = termValue(term.terms[i]!, bid);
    total = term.kind === "sum" ? total + value : Math[term.kind](total, value);
  }
  return term.weight * total;
}

function holds(condition: Condition, bid: Bid): boolean {
  if (condition.kind === "oneOf") return condition.entries.includes(bid[condition.issue]!);
  let sum = 0;
  for (const { issue, numbers } of condition.terms) sum += numbers ? numbers[bid[issue]!]! : bid[issue]!;
  return sum >= (condition.min ?? -Infinity) && sum <= (condition.max ?? Infinity);
}

function allHold(conditions: readonly Condition[], bid: Bid): boolean {
  for (const condition of conditions) if (!holds(condition, bid)) return false;
  return true;
}

function constrainedUtility({ evaluators, constraints }: ConstraintProfile, bid: Bid): number {
  const zeroed: number[] = [];
  for (const { issue, conditions } of constraints) {
    if (!allHold(conditions, bid)) continue;
    if (issue === null) return 0;
    zeroed.push(issue);
  }
  let total = 0;
  for (let i = 0; i < evaluators.length; i++) {
    if (!zeroed.includes(i)) total += evaluators[i]!.weight * scoreOf(evaluators[i]!, bid[i]!);
  }
  return total;
}

/** The undiscounted utility of a valid bid. */
export function utilityOf(profile: Preferences, bid: Bid): number {
  if (typeof profile === "function") return profile(bid);
  if (profile.kind === "constraint") return constrainedUtility(profile, bid);
  let total: number;
  if (profile.kind === "nonlinear") {
    total = termValue(profile.formula, bid) / profile.divisor;
  } else {
    total = profile.offset;
    for (let i = 0; i < profile.evaluators.length; i++) {
      const evaluator = profile.evaluators[i]!;
      total += evaluator.weight * scoreOf(evaluator, bid[i]!);
    }
  }
  return profile.cap !== null && total > profile.cap ? profile.cap : total;
}

/** What `utility` is worth when it is received at normalised `time`. */
export function discounted(utility: number, discount: number, time: number): number {
  return utility * discount ** time;
}
