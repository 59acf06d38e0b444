import type { Bid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import type { AdditiveProfile } from "../profile.ts";
import { undominatedRows } from "./dominance.ts";
import { type IssueOptions, optionsOf } from "./issue-options.ts";
import { type Columns, selectRows } from "./point.ts";
import { thinnedRows } from "./thinning.ts";

/** How many sums a merge may compare in all, with two parties and with more. */
const EXACT_SUMS = { two: 10_000_000, more: 2_000_000 };
const APPROXIMATE_SUMS = { two: 3_000_000, more: 300_000 };
const APPROXIMATE_SUMS_PER_ISSUE = 200_000;

/**
 * Which pairs of a frontier point and an option to compare, and which of their sums to keep. A pair is numbered
 * point × options + option. Null gives up.
 */
interface MergePolicy {
  pair(frontier: Columns, options: Columns): Uint32Array | null;
  keep(sums: Columns): number[] | null;
}

function everyPair(count: number): Uint32Array {
  const pairs = new Uint32Array(count);
  for (let pair = 0; pair < count; pair++) pairs[pair] = pair;
  return pairs;
}

function sumsOf(frontier: Columns, options: Columns, pairs: Uint32Array): Columns {
  return frontier.map((column, party) => {
    const worths = options[party]!;
    const sums = new Float64Array(pairs.length);
    for (let i = 0; i < pairs.length; i++) {
      sums[i] = column[Math.floor(pairs[i]! / worths.length)]! + worths[pairs[i]! % worths.length]!;
    }
    return sums;
  });
}

function merge(issues: readonly IssueOptions[], policy: MergePolicy): Bid[] | null {
  let frontier: Columns = issues[0]!.worths.map(() => new Float64Array(1));
  const chosen: Uint32Array[] = [];
  for (const { worths } of issues) {
    const pairs = policy.pair(frontier, worths);
    if (!pairs) return null;
    const sums = sumsOf(frontier, worths, pairs);
    const rows = policy.keep(sums);
    if (!rows) return null;
    chosen.push(Uint32Array.from(rows, (row) => pairs[row]!));
    frontier = selectRows(sums, rows);
  }
  return Array.from(frontier[0]!, (_, last) => {
    const bid = new Array<number>(issues.length);
    for (let i = issues.length - 1, place = last; i >= 0; i--) {
      const { entries } = issues[i]!;
      const pair = chosen[i]![place]!;
      bid[i] = entries[pair % entries.length]!;
      place = Math.floor(pair / entries.length);
    }
    return bid;
  });
}

function optionsFor(domain: Domain, profiles: readonly AdditiveProfile[], issue: number, limit: number): IssueOptions {
  return optionsOf(
    domain.issues[issue]!,
    profiles.map((profile) => profile.evaluators[issue]!),
    limit,
  );
}

/**
 * The Pareto-optimal bids before any cap, or null past `limit` of them. A bid is only Pareto-optimal if its first
 * issues are among themselves, so the frontier is built one issue at a time and no outcome is ever listed.
 */
export function mergeExactly(domain: Domain, profiles: readonly AdditiveProfile[], limit: number): Bid[] | null {
  const issues: IssueOptions[] = [];
  for (const issue of domain.issues.keys()) {
    issues.push(optionsFor(domain, profiles, issue, limit));
    if (!issues[issue]!.complete) return null;
  }
  let left = profiles.length > 2 ? EXACT_SUMS.more : EXACT_SUMS.two;
  return merge(issues, {
    pair(frontier, options) {
      const count = frontier[0]!.length * options[0]!.length;
      left -= count;
      return left < 0 ? null : everyPair(count);
    },
    keep(sums) {
      const rows = undominatedRows(sums, limit);
      return rows.length > limit ? null : rows;
    },
  });
}

/** About `budget` pairs: each point with a few options, and each option with a few points, so neither leaves gaps. */
function somePairs(frontier: Columns, options: Columns, budget: number): Uint32Array {
  const points = frontier[0]!.length;
  const choices = options[0]!.length;
  if (points * choices <= budget) return everyPair(points * choices);
  const pairs: number[] = [];
  for (const option of thinnedRows(options, Math.max(2, budget / 2 / points))) {
    for (let point = 0; point < points; point++) pairs.push(point * choices + option);
  }
  for (const point of thinnedRows(frontier, Math.max(2, budget / 2 / choices))) {
    for (let option = 0; option < choices; option++) pairs.push(point * choices + option);
  }
  return Uint32Array.from(pairs);
}

/** At most about `size` bids on or near the frontier: the same merge, thinned out after each issue. */
export function mergeApproximately(domain: Domain, profiles: readonly AdditiveProfile[], size: number): Bid[] {
  const issues = domain.issues.map((_, issue) => optionsFor(domain, profiles, issue, size));
  const all = profiles.length > 2 ? APPROXIMATE_SUMS.more : APPROXIMATE_SUMS.two;
  const budget = Math.min(APPROXIMATE_SUMS_PER_ISSUE, all / issues.length);
  const width = Math.max(100, Math.min(size, budget / 5));
  return merge(issues, {
    pair: (frontier, options) => somePairs(frontier, options, budget),
    keep(sums) {
      // With many parties hardly any sum is dominated, and finding that out takes quadratic time.
      const rows = profiles.length > 4 ? [...sums[0]!.keys()] : undominatedRows(sums);
      return thinnedRows(selectRows(sums, rows), width).map((row) => rows[row]!);
    },
  })!;
}
