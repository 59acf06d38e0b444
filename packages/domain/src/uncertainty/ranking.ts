import { type Bid, randomBid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import { createOutcomes } from "../outcomes/outcomes.ts";
import type { Profile } from "../profile.ts";
import type { Random } from "../random.ts";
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
  const wanted = Math.min(Math.max(size, 2), Number(outcomes.size));
  const worst = outcomes.worst();
  const drawn = new Map([worst, outcomes.best()].map((bid) => [bid.join(), bid]));
  // Drawing until nearly every bid has come up would take long, so a small domain is shuffled instead.
  const deck = outcomes.size < 2 * wanted ? random.shuffle([...outcomes]) : [];
  while (drawn.size < wanted) {
    const bid = deck.pop() ?? randomBid(domain, random);
    drawn.set(bid.join(), bid);
  }
  const [first, second, ...rest] = drawn.values();
  // The sort is stable, so the worst and the best keep their places among equals.
  return [first!, ...rest, ...(second ? [second] : [])]
    .map((bid) => ({ bid, utility: utilityOf(profile, bid) }))
    .sort((a, b) => a.utility - b.utility)
    .map(({ bid }) => bid);
}
