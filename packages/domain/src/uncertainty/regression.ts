import type { Bid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import type { AdditiveProfile } from "../profile.ts";
import { knotsFor } from "./knots.ts";
import { type Belief, type Inequality, posteriorMeans } from "./propagation.ts";
import type { RankedProfile } from "./ranking.ts";

// What a value is worth above its issue's worst, in units of an average issue's range.
const BEST_VALUE: Belief = { mean: 0.6, variance: 0.6 };
const OTHER_VALUE: Belief = { mean: 0.4, variance: 0.6 };
const NOISE = 0.001;

/**
 * Bayesian regression on pairs: each value gets the worth that it is expected to have, given that every ranked bid is
 * worth at least the one before it, and that the first and last bids hold each issue's worst and best values.
 * The estimate gives those two bids their true utilities.
 */
export function regressionEstimator(domain: Domain, ranked: RankedProfile): AdditiveProfile {
  const { ranking, worstUtility, bestUtility, reservation, discount } = ranked;
  const priors: Belief[] = [];
  const inequalities: Inequality[] = [];
  const issues = knotsFor(domain.issues, ranking).map((knots, i) => {
    const worst = knots.shares(ranking[0]![i]!)[0]![0];
    const best = knots.shares(ranking.at(-1)![i]!)[0]![0];
    // The worst value is worth 0 by definition, and so is every value when the worst is also the best.
    const unknowns = Array.from({ length: knots.count }, (_, knot) =>
      knot === worst || worst === best ? null : priors.push(knot === best ? BEST_VALUE : OTHER_VALUE) - 1,
    );
    const top = unknowns[best] ?? null;
    for (const unknown of unknowns) {
      if (unknown === null) continue;
      inequalities.push([[unknown, 1]]);
      if (unknown !== top)
        inequalities.push([
          [top!, 1],
          [unknown, -1],
        ]);
    }
    return { knots, unknowns, top };
  });

  const difference = (better: Bid, worse: Bid): Inequality => {
    const terms = new Map<number, number>();
    const add = (bid: Bid, i: number, sign: number): void => {
      for (const [knot, share] of issues[i]!.knots.shares(bid[i]!)) {
        const unknown = issues[i]!.unknowns[knot] ?? null;
        if (unknown !== null) terms.set(unknown, (terms.get(unknown) ?? 0) + sign * share);
      }
    };
    for (let i = 0; i < issues.length; i++) {
      if (better[i] === worse[i]) continue;
      add(better, i, 1);
      add(worse, i, -1);
    }
    return [...terms];
  };
  for (let rank = 2; rank < ranking.length - 1; rank++)
    inequalities.push(difference(ranking[rank]!, ranking[rank - 1]!));

  const means = posteriorMeans(priors, inequalities, NOISE);
  const worth = (unknown: number | null): number => (unknown === null ? 0 : Math.max(means[unknown]!, 1e-9));
  const total = issues.reduce((sum, { top }) => sum + worth(top), 0);
  const evaluators = issues.map(({ knots, unknowns, top }) =>
    knots.evaluator(
      top === null ? 0 : (worth(top) / total) * (bestUtility - worstUtility),
      unknowns.map((unknown) => (top === null ? 0 : Math.min(worth(unknown) / worth(top), 1))),
    ),
  );
  return { kind: "additive", evaluators, offset: worstUtility, cap: null, reservation, discount };
}
