import type { Bid } from "../bid.ts";
import type { Profile } from "../profile.ts";
import { utilityOf } from "../utility.ts";

/** An outcome with its utility for each party. */
export interface Point {
  readonly bid: Bid;
  readonly utilities: readonly number[];
}

/** Utility vectors in one array for each party: a point is an index into all of them. */
export type Columns = readonly Float64Array[];

export function pointOf(profiles: readonly Profile[], bid: Bid): Point {
  return { bid, utilities: profiles.map((profile) => utilityOf(profile, bid)) };
}

export function columnsOf(points: readonly Point[]): Columns {
  return points[0]!.utilities.map((_, party) => Float64Array.from(points, (point) => point.utilities[party]!));
}

export function selectRows(columns: Columns, rows: readonly number[]): Columns {
  return columns.map((column) => {
    const selected = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) selected[i] = column[rows[i]!]!;
    return selected;
  });
}

/** Each point's sum of utilities, each multiplied by its party's weight. */
export function weightedSums(columns: Columns, weight: (party: number) => number): Float64Array {
  const sums = new Float64Array(columns[0]!.length);
  for (const [party, column] of columns.entries()) {
    const factor = weight(party);
    for (let row = 0; row < sums.length; row++) sums[row]! += factor * column[row]!;
  }
  return sums;
}
