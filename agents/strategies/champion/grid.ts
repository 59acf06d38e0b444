import { type Bid, type Domain, type Issue, valueCount } from "negotiation-arena/client";

/** A numeric issue is searched and modelled at this many points at most. */
const NUMERIC_POINTS = 41;

/** The entries that are considered for one issue. */
export interface Axis {
  readonly ordered: boolean;
  readonly entries: readonly number[];
  /** The index of the entry nearest to any valid one. */
  indexOf(entry: number): number;
}

function axisOf(issue: Issue): Axis {
  if (issue.kind === "discrete") {
    return { ordered: false, entries: [...issue.values.keys()], indexOf: (entry) => entry };
  }
  const { min, max, kind } = issue;
  const steps = min === max ? 0 : Math.min(kind === "real" ? Infinity : valueCount(issue), NUMERIC_POINTS) - 1;
  const entries = Array.from({ length: steps + 1 }, (_, step) => {
    const entry = step === steps ? max : min + (step * (max - min)) / steps;
    return kind === "integer" ? Math.round(entry) : entry;
  });
  return { ordered: true, entries, indexOf: (entry) => Math.round((steps * (entry - min)) / (max - min || 1)) };
}

export function gridOf({ issues }: Domain): Axis[] {
  return issues.map(axisOf);
}

/** Returns a function from a bid to a number that all but surely no other bid has. It is much cheaper than a string. */
export function bidHasher({ issues }: Domain): (bid: Bid) => number {
  const factors = issues.map((_, i) => 2 + Math.sin((i + 1) ** 2));
  return (bid) => {
    let sum = 0;
    for (let i = 0; i < factors.length; i++) sum += factors[i]! * bid[i]!;
    return sum;
  };
}
