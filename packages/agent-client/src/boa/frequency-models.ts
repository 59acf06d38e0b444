import type { Bid, Domain } from "@arena/domain";
import { binValues } from "./bins.ts";
import { defineModel } from "./component.ts";

interface Frequencies {
  /** For each issue, the count of its most offered value. */
  readonly highest: readonly number[];
  count(bid: Bid): void;
  sameValue(a: Bid, b: Bid, index: number): boolean;
  /** The weighted mean, over the issues, of a value's count against the issue's highest. */
  utility(bid: Bid, weights: readonly number[]): number;
}

/** Every count starts at 1, so that all bids are alike until the first offer. */
function countFrequencies(domain: Domain): Frequencies {
  const bins = binValues(domain);
  const counts = bins.counts.map((length) => new Float64Array(length).fill(1));
  const highest = counts.map(() => 1);
  return {
    highest,
    count(bid): void {
      for (const [i, issue] of counts.entries()) highest[i] = Math.max(highest[i]!, ++issue[bins.of(bid, i)]!);
    },
    sameValue: (a, b, index) => bins.of(a, index) === bins.of(b, index),
    utility(bid, weights): number {
      let [sum, total] = [0, 0];
      for (let i = 0; i < counts.length; i++) {
        sum += (weights[i]! * counts[i]![bins.of(bid, i)]!) / highest[i]!;
        total += weights[i]!;
      }
      return sum / total;
    },
  };
}

export const frequency = defineModel(
  ({ domain, params }) => {
    const frequencies = countFrequencies(domain);
    const issues = domain.issues.length;
    let weights = domain.issues.map(() => 1 / issues);
    let previous: Bid | undefined;
    return {
      update({ bid }): void {
        frequencies.count(bid);
        const raised = weights.map((weight, i) =>
          previous && frequencies.sameValue(previous, bid, i) ? weight + params.l / issues : weight,
        );
        const total = raised.reduce((sum, weight) => sum + weight, 0);
        weights = raised.map((weight) => weight / total);
        previous = bid;
      },
      utility: (bid) => frequencies.utility(bid, weights),
    };
  },
  {
    description: "After HardHeaded: often offered values are liked, and issues that stay unchanged matter most.",
    parameters: { l: { description: "How fast the weights learn.", default: 0.2, min: 0 } },
  },
);

export const smith = defineModel(
  ({ domain }) => {
    const { count, utility, highest } = countFrequencies(domain);
    return { update: ({ bid }) => count(bid), utility: (bid) => utility(bid, highest) };
  },
  {
    description: "After Agent Smith: often offered values are liked, and issues with one clear favourite matter most.",
  },
);
