import type { Bid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import type { AdditiveProfile } from "../profile.ts";
import { undominatedRows } from "./dominance.ts";
import { type Options, optionsOf } from "./options.ts";
import { type Columns, selectRows } from "./point.ts";
import { thinnedRows } from "./thinning.ts";

/** How many sums an exact merge may compare in all, with two parties and with more. */
const MAX_SUMS = { two: 10_000_000, more: 2_000_000 };
/** How many sums an approximate merge compares, in all and for one issue. */
const APPROXIMATE_SUMS = { all: 500_000, issue: 100_000 };

/** Each sum of a row of `left` and a row of `right`, the latter varying fastest. */
function allSums(left: Columns, right: Columns): Columns {
  return left.map((column, party) => {
    const addends = right[party]!;
    const sums = new Float64Array(column.length * addends.length);
    for (let i = 0, row = 0; i < column.length; i++) {
      for (let k = 0; k < addends.length; k++) sums[row++] = column[i]! + addends[k]!;
    }
    return sums;
  });
}

/** Adds one issue at a time. `choose` says which sums go on; the merge gives up when it, or `afford`, says no. */
function merge(
  issues: readonly Options[],
  choose: (sums: Columns) => number[] | null,
  afford: (sums: number) => boolean = () => true,
): Bid[] | null {
  let frontier: Columns = issues[0]!.worths.map(() => new Float64Array(1));
  const chosen: Uint32Array[] = [];
  for (const { entries, worths } of issues) {
    if (!afford(frontier[0]!.length * entries.length)) return null;
    const sums = allSums(frontier, worths);
    const rows = choose(sums);
    if (!rows) return null;
    chosen.push(Uint32Array.from(rows));
    frontier = selectRows(sums, rows);
  }
  return Array.from(frontier[0]!, (_, last) => {
    const bid = new Array<number>(issues.length);
    for (let i = issues.length - 1, place = last; i >= 0; i--) {
      const { entries } = issues[i]!;
      const row = chosen[i]![place]!;
      bid[i] = entries[row % entries.length]!;
      place = Math.floor(row / entries.length);
    }
    return bid;
  });
}

function optionsFor(domain: Domain, profiles: readonly AdditiveProfile[], issue: number, limit: number): Options {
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
  const issues: Options[] = [];
  for (const issue of domain.issues.keys()) {
    issues.push(optionsFor(domain, profiles, issue, limit));
    if (!issues[issue]!.complete) return null;
  }
  let left = profiles.length > 2 ? MAX_SUMS.more : MAX_SUMS.two;
  return merge(
    issues,
    (sums) => {
      const rows = undominatedRows(sums, limit);
      return rows.length > limit ? null : rows;
    },
    (sums) => {
      left -= sums;
      return left >= 0;
    },
  );
}

function thinned({ entries, worths }: Options, count: number): Options {
  const rows = thinnedRows(worths, count);
  return { entries: rows.map((row) => entries[row]!), worths: selectRows(worths, rows), complete: false };
}

/** About `size` bids on or near the frontier: the same merge, thinned out after each issue. */
export function mergeApproximately(domain: Domain, profiles: readonly AdditiveProfile[], size: number): Bid[] {
  const sumsEach = Math.min(APPROXIMATE_SUMS.issue, APPROXIMATE_SUMS.all / domain.issues.length);
  const width = Math.max(100, Math.min(size, sumsEach / 5));
  const issues = domain.issues.map((_, issue) =>
    thinned(
      optionsFor(domain, profiles, issue, size),
      domain.issues.length === 1 ? size : Math.max(20, sumsEach / width),
    ),
  );
  return merge(issues, (sums) => {
    // With many parties hardly any sum is dominated, and finding that out takes quadratic time.
    const rows = profiles.length > 4 ? [...sums[0]!.keys()] : undominatedRows(sums);
    return thinnedRows(selectRows(sums, rows), width).map((row) => rows[row]!);
  })!;
}
