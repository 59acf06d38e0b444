import type { Bid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import { bidAt, canList, everyUtility } from "../enumeration.ts";
import type { Profile } from "../profile.ts";
import { undominated, undominatedRows } from "./dominance.ts";
import { mergeApproximately, mergeExactly } from "./merge.ts";
import { type Point, pointOf } from "./point.ts";
import { improveSolutions, searchFrontier } from "./search.ts";
import { thinnedRows } from "./thinning.ts";

/** The most that an exact frontier holds: points, and entries of their bids. */
const MAX_POINTS = 50_000;
const MAX_ENTRIES = 5_000_000;
/** With more parties than this, testing dominance takes nearly quadratic time, so a frontier may hold only half. */
const FEW_PARTIES = 5;
const LISTING_WORK = 1_000_000_000;
const APPROXIMATE_POINTS = 5000;

function candidates(domain: Domain, profiles: readonly Profile[]): { bids: Bid[]; exact: boolean } {
  const points = profiles.length > FEW_PARTIES ? MAX_POINTS / 2 : MAX_POINTS;
  const limit = Math.min(points, Math.floor(MAX_ENTRIES / domain.issues.length));
  if (profiles.every((profile) => profile.kind === "additive")) {
    const bids = mergeExactly(domain, profiles, limit);
    return { bids: bids ?? mergeApproximately(domain, profiles, APPROXIMATE_POINTS), exact: bids !== null };
  }
  if (!canList(domain, profiles, LISTING_WORK)) return { bids: searchFrontier(domain, profiles), exact: false };
  const columns = profiles.map((profile) => everyUtility(domain, profile));
  const rows = undominatedRows(columns, limit);
  const exact = rows.length <= limit;
  return { bids: (exact ? rows : thinnedRows(columns, APPROXIMATE_POINTS)).map((row) => bidAt(domain, row)), exact };
}

function compareUtilities(a: Point, b: Point): number {
  const party = a.utilities.findIndex((utility, i) => utility !== b.utilities[i]);
  return party < 0 ? 0 : a.utilities[party]! - b.utilities[party]!;
}

/** One point for each Pareto-optimal utility vector, in ascending order of the first party's utility. */
export function frontierOf(domain: Domain, profiles: readonly Profile[]): { pareto: Point[]; exact: boolean } {
  const { bids, exact } = candidates(domain, profiles);
  const points = bids.map((bid) => pointOf(profiles, bid));
  if (!exact) points.push(...improveSolutions(domain, profiles, points).map((bid) => pointOf(profiles, bid)));
  // A cap can make one of these dominate another.
  return { pareto: undominated(points).sort(compareUtilities), exact };
}
