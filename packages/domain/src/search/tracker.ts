import { evaluationCost } from "../enumeration.ts";
import type { Aggregate, Box, Evaluator, NonlinearProfile } from "../profile.ts";
import { type Preferences, scoreOf, utilityOf } from "../utility.ts";

/** Follows the utility of a bid that changes in place. Rounding errors build up: report only `utilityOf`. */
interface Tracker {
  /** Roughly how many steps following one change takes. */
  readonly cost: number;
  changed(issue: number, from: number, to: number): void;
  utility(): number;
}

/** The boxes with their weights multiplied in, or null when the formula is more than a sum. */
function summedBoxes(term: Box | Aggregate, weight: number): Box[] | null {
  if ("bounds" in term) return [{ ...term, utility: weight * term.utility }];
  if (term.kind !== "sum") return null;
  const parts = term.terms.map((each) => summedBoxes(each, weight * term.weight));
  return parts.includes(null) ? null : (parts as Box[][]).flat();
}

function boxTracker(profile: NonlinearProfile, boxes: readonly Box[], bid: readonly number[]): Tracker {
  const boundsByIssue = bid.map(() => [] as { box: number; min: number; max: number }[]);
  const unmetBounds = new Int32Array(boxes.length);
  const gains = Float64Array.from(boxes, ({ kind, utility }) => (kind === "inside" ? utility : -utility));
  for (const [box, { bounds }] of boxes.entries()) {
    for (const { issue, min, max } of bounds) {
      boundsByIssue[issue]!.push({ box, min, max });
      if (bid[issue]! < min || bid[issue]! > max) unmetBounds[box]!++;
    }
  }
  const total = Float64Array.of(utilityOf({ ...profile, cap: null }, bid));
  const cap = profile.cap ?? Infinity;
  return {
    cost: evaluationCost(profile) / bid.length,
    changed(issue, from, to) {
      for (const { box, min, max } of boundsByIssue[issue]!) {
        const holds = to >= min && to <= max;
        if (holds === (from >= min && from <= max)) continue;
        if (holds && --unmetBounds[box]! === 0) total[0]! += gains[box]!;
        else if (!holds && unmetBounds[box]!++ === 0) total[0]! -= gains[box]!;
      }
    },
    utility: () => Math.min(total[0]!, cap),
  };
}

function sumTracker(evaluators: readonly Evaluator[], start: number, cap: number): Tracker {
  let total = start;
  return {
    cost: 2,
    changed(issue, from, to) {
      const evaluator = evaluators[issue]!;
      total += evaluator.weight * (scoreOf(evaluator, to) - scoreOf(evaluator, from));
    },
    utility: () => Math.min(total, cap),
  };
}

export function createTracker(profile: Preferences, bid: readonly number[]): Tracker {
  const recomputing = { cost: evaluationCost(profile), changed(): void {}, utility: () => utilityOf(profile, bid) };
  if (typeof profile === "function") return recomputing;
  if (profile.kind === "additive") {
    return sumTracker(profile.evaluators, utilityOf({ ...profile, cap: null }, bid), profile.cap ?? Infinity);
  }
  if (profile.kind === "nonlinear") {
    const boxes = summedBoxes(profile.formula, 1 / profile.divisor);
    if (boxes) return boxTracker(profile, boxes, bid);
  }
  return recomputing;
}
