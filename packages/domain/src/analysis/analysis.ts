import type { Domain } from "../domain.ts";
import type { Profile } from "../profile.ts";
import { discounted } from "../utility.ts";
import { frontierOf } from "./frontier.ts";
import type { Point } from "./point.ts";
import { distanceTo, type Solutions, solutionsOf, welfareOf } from "./solutions.ts";

/** What a set of profiles makes possible, before any discount. Plain data: it survives JSON unchanged. */
export interface Analysis extends Solutions {
  /** False when the frontier comes from a bounded search, which makes every figure here an estimate. */
  readonly exact: boolean;
  /** One point for each Pareto-optimal utility vector, in ascending order of the first party's utility. */
  readonly pareto: readonly Point[];
}

/** How good a session's result was for the parties together. */
export interface Measures {
  readonly paretoDistance: number;
  /** To the nearest Nash point; null when there is none. */
  readonly nashDistance: number | null;
  /** The sum of the payoffs. */
  readonly welfare: number;
  /** False when the distances are to an estimated frontier. */
  readonly exact: boolean;
}

/** The same arguments always give the same analysis. It can take seconds, so keep it for all their sessions. */
export function analyse(domain: Domain, profiles: readonly Profile[]): Analysis {
  if (profiles.length === 0) throw new RangeError("an analysis needs at least one profile");
  const { pareto, exact } = frontierOf(domain, profiles);
  return {
    exact,
    pareto,
    ...solutionsOf(
      pareto,
      profiles.map((profile) => profile.reservation),
    ),
  };
}

/** Measures the discounted `payoffs` of a session that ended at `time`, given the undiscounted analysis. */
export function measure(
  analysis: Analysis,
  profiles: readonly Pick<Profile, "discount">[],
  payoffs: readonly number[],
  time: number,
): Measures {
  const parties = analysis.maxWelfare.utilities.length;
  if (profiles.length !== parties || payoffs.length !== parties) {
    throw new RangeError(
      `the analysis has ${parties} parties, but got ${profiles.length} profiles and ${payoffs.length} payoffs`,
    );
  }
  // A discount scales each party's axis, which changes neither dominance nor which products are largest.
  const factors = profiles.map(({ discount }) => discounted(1, discount, time));
  return {
    paretoDistance: distanceTo(analysis.pareto, payoffs, factors),
    nashDistance: analysis.nash ? distanceTo(analysis.nashPoints, payoffs, factors) : null,
    welfare: welfareOf(payoffs),
    exact: analysis.exact,
  };
}
