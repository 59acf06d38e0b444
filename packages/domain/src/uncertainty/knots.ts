import type { Bid } from "../bid.ts";
import type { Issue } from "../domain.ts";
import type { Evaluator } from "../profile.ts";

/** The entries of an issue at which an estimator sets a score. A numeric issue's score is linear between them. */
interface Knots {
  readonly count: number;
  /** The knots that an entry's score is made of, as `[knot, share]` with shares that sum to 1. */
  shares(entry: number): [number, number][];
  evaluator(weight: number, scores: readonly number[]): Evaluator;
}

function knotsOf(issue: Issue, extremes: readonly number[]): Knots {
  if (issue.kind === "discrete") {
    return {
      count: issue.values.length,
      shares: (entry) => [[entry, 1]],
      evaluator: (weight, scores) => ({ weight, scores }),
    };
  }
  const entries = [...new Set([issue.min, issue.max, ...extremes])].sort((a, b) => a - b);
  return {
    count: entries.length,
    shares(entry) {
      const next = entries.findIndex((knot) => knot >= entry);
      if (entries[next] === entry) return [[next, 1]];
      const share = (entry - entries[next - 1]!) / (entries[next]! - entries[next - 1]!);
      return [
        [next - 1, 1 - share],
        [next, share],
      ];
    },
    evaluator: (weight, scores) => ({ weight, points: entries.map((entry, knot) => [entry, scores[knot]!]) }),
  };
}

/** Every value of a discrete issue; a numeric issue's ends, and its entries in the worst and the best bid. */
export function knotsFor(issues: readonly Issue[], ranking: readonly Bid[]): Knots[] {
  if (ranking.length === 0) throw new RangeError("a ranking needs at least one bid");
  return issues.map((issue, i) => knotsOf(issue, [ranking[0]![i]!, ranking.at(-1)![i]!]));
}
