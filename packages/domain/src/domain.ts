/** An issue whose values are listed. A bid holds the index of one of them. */
export interface DiscreteIssue {
  readonly name: string;
  readonly kind: "discrete";
  readonly values: readonly Value[];
}

/** An issue that takes any integer, or any number, from `min` to `max`, both included. */
export interface NumericIssue {
  readonly name: string;
  readonly kind: "integer" | "real";
  readonly min: number;
  readonly max: number;
}

export type Value = string | number;
export type Issue = DiscreteIssue | NumericIssue;

/** What is negotiated. Issue names are unique. */
export interface Domain {
  readonly name: string;
  readonly issues: readonly Issue[];
}

/** Counting, search and analysis see a real issue as this many evenly spaced points, as Genius does. */
const REAL_GRID_POINTS = 21;

/** How many values an issue has, counting a real issue by its grid. */
export function valueCount(issue: Issue): number {
  if (issue.kind === "discrete") return issue.values.length;
  if (issue.kind === "integer") return issue.max - issue.min + 1;
  return issue.min === issue.max ? 1 : REAL_GRID_POINTS;
}

/** What a bid holds for the issue's `position`-th value, from 0 to `valueCount(issue) - 1`. */
export function entryAt(issue: Issue, position: number): number {
  if (issue.kind === "discrete") return position;
  if (issue.kind === "integer") return issue.min + position;
  if (position === REAL_GRID_POINTS - 1) return issue.max;
  return issue.min + (position * (issue.max - issue.min)) / (REAL_GRID_POINTS - 1);
}

/** The position of the value, or for a real issue the grid point, nearest to a bid's entry. */
export function positionOf(issue: Issue, entry: number): number {
  if (issue.kind === "discrete") return entry;
  if (issue.kind === "integer" || issue.min === issue.max) return entry - issue.min;
  return Math.round(((entry - issue.min) / (issue.max - issue.min)) * (REAL_GRID_POINTS - 1));
}

export function outcomeCount(domain: Domain): bigint {
  return domain.issues.reduce((count, issue) => count * BigInt(valueCount(issue)), 1n);
}
