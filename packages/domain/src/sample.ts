import { type Bid, randomBid } from "./bid.ts";
import { type Domain, outcomeCount } from "./domain.ts";
import { everyBid } from "./enumeration.ts";
import { createRandom, type Random } from "./random.ts";
import { type Preferences, utilityOf } from "./utility.ts";

/** The distinct ones of `first`, then uniformly drawn other bids, until there are `count` or the domain has no more. */
export function distinctBids(domain: Domain, count: number, random: Random, first: readonly Bid[] = []): Bid[] {
  const size = Number(outcomeCount(domain));
  const wanted = Math.min(Math.floor(count), size);
  const drawn = new Map(first.map((bid) => [bid.join(), bid]));
  // Drawing until nearly every bid has come up would take long, so a small domain is shuffled instead.
  const shuffled = size < 2 * wanted ? random.shuffle([...everyBid(domain)]) : [];
  while (drawn.size < wanted) {
    const bid = shuffled.pop() ?? randomBid(domain, random);
    drawn.set(bid.join(), bid);
  }
  return [...drawn.values()];
}

/** All bids or, past `limit`, that many drawn uniformly, the same ones every time. */
export function sampleBids(domain: Domain, limit: number): Bid[] {
  return outcomeCount(domain) <= limit ? [...everyBid(domain)] : distinctBids(domain, limit, createRandom(0));
}

/** The utility vectors of `sampleBids`. */
export function sampleOutcomes(domain: Domain, profiles: readonly Preferences[], limit: number): number[][] {
  return sampleBids(domain, limit).map((bid) => profiles.map((profile) => utilityOf(profile, bid)));
}
