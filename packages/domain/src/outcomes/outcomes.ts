import type { Bid } from "../bid.ts";
import { type Domain, outcomeCount } from "../domain.ts";
import { bidAt, canList, everyBid, everyUtility } from "../enumeration.ts";
import type { Profile } from "../profile.ts";
import type { Random } from "../random.ts";
import { EPSILON, type Preferences } from "../utility.ts";
import { additiveFinder } from "./additive.ts";
import { cachedFinder } from "./cache.ts";
import type { Finder } from "./finder.ts";
import { sampledFinder } from "./sampled.ts";
import { tableFinder } from "./table.ts";

/**
 * Search among a domain's bids by their undiscounted utility. An answer depends only on the arguments, never on
 * earlier calls. Iterating gives every bid, in the domain's order.
 */
export interface Outcomes extends Iterable<Bid> {
  /** How many bids there are. */
  readonly size: bigint;
  /**
   * Whether all bids are listed, which makes every answer exact. If not, an additive profile's `best`, `worst` and
   * `descending` are still exact, while other profiles answer from a sample that a seeded search collected.
   */
  readonly exact: boolean;
  best(): Bid;
  worst(): Bid;
  /** The bid whose utility is nearest to the target. When `exact`, the first of equal ones in the domain's order. */
  nearest(target: number): Bid;
  /**
   * Distinct bids with utilities from `min` to `max`, best first; when more than `limit` fit, a spread of them.
   * Without a limit: all of them when `exact`, else at most 1,000. Unless `exact`, never more than 100,000.
   */
  within(min: number, max: number, limit?: number): Bid[];
  /** A random bid worth at least the threshold, or the best bid when there is none. Uniform when `exact`. */
  randomAbove(threshold: number, random: Random): Bid;
  /** Bids from the best down, made as they are asked for. */
  descending(): Generator<Bid, void>;
}

/** Listing happens during a turn, so it must stay well within a turn limit. */
const LISTING_WORK = 100_000_000;
const DEFAULT_LIMIT = 1000;
const MAX_LIMIT = 100_000;

function checked(value: number, what: string): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw new RangeError(`${what} must be a number, not ${typeof value === "number" ? value : typeof value}`);
}

function buildFinder(domain: Domain, profile: Preferences, exact: boolean): Finder {
  if (exact) return tableFinder(everyUtility(domain, profile), (index) => bidAt(domain, index));
  const additive = typeof profile !== "function" && profile.kind === "additive";
  return additive ? additiveFinder(domain, profile) : sampledFinder(domain, profile);
}

function obtainFinder(domain: Domain, profile: Preferences, exact: boolean): Finder {
  // A function gets copies, since it might keep a bid that the search goes on changing.
  if (typeof profile === "function")
    return buildFinder(domain, (bid) => checked(profile(bid.slice()), "a utility"), exact);
  const key = JSON.stringify([domain, { ...profile, reservation: 0, discount: 1 }]);
  // A cached finder outlives this call, so it gets copies that no caller can change.
  return cachedFinder(key, () => buildFinder(...(JSON.parse(key) as [Domain, Profile]), exact));
}

/** Does no work until the first question. */
export function createOutcomes(domain: Domain, profile: Preferences): Outcomes {
  const size = outcomeCount(domain);
  const exact = canList(domain, [profile], LISTING_WORK);
  let built: Finder | undefined;
  const finder = (): Finder => {
    built ??= obtainFinder(domain, profile, exact);
    return built;
  };
  return {
    size,
    exact,
    best: () => finder().best(),
    worst: () => finder().worst(),
    nearest: (target) => finder().nearest(checked(target, "the target utility")),
    within(min, max, limit = exact ? Infinity : DEFAULT_LIMIT) {
      const count = Math.min(Math.max(0, Math.floor(checked(limit, "the limit"))), exact ? Infinity : MAX_LIMIT);
      return finder().within(checked(min, "min") - EPSILON, checked(max, "max") + EPSILON, count);
    },
    randomAbove(threshold, random) {
      if (typeof random?.integer !== "function")
        throw new TypeError("randomAbove takes the session's random as its second argument");
      return finder().randomAbove(checked(threshold, "the threshold") - EPSILON, random);
    },
    descending: () => finder().descending(),
    [Symbol.iterator]: () => everyBid(domain),
  };
}
