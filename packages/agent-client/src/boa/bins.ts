import { type Bid, type Domain, valueCount } from "@arena/domain";

/** An opponent seldom repeats a number exactly, so a model counts a numeric issue's range in this many parts. */
const NUMERIC_BINS = 11;

interface Bins {
  /** For each issue, how many bins it has. */
  readonly counts: readonly number[];
  /** The bin that holds a bid's entry for the issue with this index. */
  of(bid: Bid, index: number): number;
}

export function binValues({ issues }: Domain): Bins {
  const counts = issues.map((issue) =>
    Math.min(valueCount(issue), issue.kind === "discrete" ? Infinity : NUMERIC_BINS),
  );
  return {
    counts,
    of(bid, index): number {
      const issue = issues[index]!;
      if (issue.kind === "discrete") return bid[index]!;
      return Math.round(((bid[index]! - issue.min) / (issue.max - issue.min || 1)) * (counts[index]! - 1));
    },
  };
}
