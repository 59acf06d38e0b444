import type { Domain } from "../domain.ts";
import type { AdditiveProfile } from "../profile.ts";
import { knotsFor } from "./knots.ts";
import type { RankedProfile } from "./ranking.ts";

/**
 * Genius's estimator: each bid adds its rank to its values, an issue's weight is in proportion to its highest total,
 * and the totals are rescaled to run from 0 to 1. It makes no use of the two known utilities.
 */
export function countingEstimator(domain: Domain, { ranking, reservation, discount }: RankedProfile): AdditiveProfile {
  const issues = knotsFor(domain.issues, ranking).map((knots, i) => {
    const totals = new Array<number>(knots.count).fill(0);
    for (const [rank, bid] of ranking.entries()) {
      for (const [knot, share] of knots.shares(bid[i]!)) totals[knot]! += rank * share;
    }
    return {
      knots,
      totals,
      low: totals.reduce((a, b) => Math.min(a, b)),
      high: totals.reduce((a, b) => Math.max(a, b)),
    };
  });
  const sum = issues.reduce((total, { high }) => total + high, 0);
  const evaluators = issues.map(({ knots, totals, low, high }) =>
    knots.evaluator(
      sum > 0 ? high / sum : 1 / issues.length,
      totals.map((total) => (high > low ? (total - low) / (high - low) : 1)),
    ),
  );
  return { kind: "additive", evaluators, offset: 0, cap: null, reservation, discount };
}
