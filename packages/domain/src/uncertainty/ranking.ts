import type { Bid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import { createOutcomes } from "../outcomes/outcomes.ts";
import type { Profile } from "../profile.ts";
import type { Random } from "../random.ts";
import { distinctBids } from "../sample.ts";
import { utilityOf } from "../utility.ts";

/** All that a party with an uncertain profile knows of its own preferences. */
export interface RankedProfile {
  /** Bids from the worst of the domain to the best. */
  readonly ranking: readonly Bid[];
  readonly worstUtility: number;
  readonly bestUtility: number;
  readonly reservation: number;
  readonly discount: number;
}

/** `size` distinct bids, or all if there are fewer, worst first: the worst, the best and a uniformly drawn rest. */
export function drawRanking(domain: Domain, profile: Profile, size: number, random: Random): Bid[] {
  const outcomes = createOutcomes(domain, profile);
  const [first, second, ...rest] = distinctBids(domain, Math.max(size, 2), random, [outcomes.worst(), outcomes.best()]);
  // The sort is stable, so the worst and the best keep their places among equals.
  return [first!, ...rest, ...(second ? [second] : [])]
    .map((bid) => ({ bid, utility: utilityOf(profile, bid) }))
    .sort((a, b) => a.utility - b.utility)
    .map(({ bid }) => bid);
}
