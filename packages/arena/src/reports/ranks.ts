// What the paired tests say about the order of the standings.

import { Differences } from "./differences.ts";
import type { Pairings } from "./pairings.ts";
import type { NeighbourTest, RunResults, Standing } from "./results.ts";
import { estimate, holm, pValueOf } from "./statistics.ts";

const SIGNIFICANCE = 0.05;

interface Evidence {
  readonly neighbours: NeighbourTest[];
  /** In the order of the standings. */
  readonly rankRanges: Standing["rankRange"][];
}

/** Tests every two agents of `order`, which has the best first. `sign` is -1 when a lower figure is better. */
export function evidenceFor(
  order: readonly Pick<Standing, "agent" | "rank">[],
  pairings: Pairings,
  unit: RunResults["unit"],
  sign: number,
): Evidence {
  const { length } = order;
  const differences = new Differences(pairings);
  const adjacent: (Pick<NeighbourTest, "difference" | "units" | "p"> & { ahead: boolean })[] = [];
  /** For each two agents, the uncorrected p-value. It is null unless the test bears out their order. */
  const support = order.map((): (number | null)[] => new Array(length).fill(null));
  for (let lower = 1; lower < length; lower++) {
    for (let higher = 0; higher < lower; higher++) {
      const strata = differences.between(order[higher]!.agent, order[lower]!.agent, unit === "scenario");
      const lead = estimate(unit === "scenario" ? [strata.flat()] : strata);
      const [p, ahead] = [pValueOf(lead), sign * lead.mean > 0];
      if (ahead && order[higher]!.rank < order[lower]!.rank) support[higher]![lower] = support[lower]![higher] = p;
      if (higher === lower - 1)
        adjacent.push({ difference: lead.clusters > 0 ? sign * lead.mean : null, units: lead.clusters, p, ahead });
    }
  }

  // Neighbours are selected by their scores, so the correction counts every pair of agents.
  const corrected = holm(
    adjacent.map(({ p }) => p),
    (length * (length - 1)) / 2,
  );
  const isSignificant = (p: number | null): boolean => p !== null && p < SIGNIFICANCE;
  return {
    neighbours: adjacent.map(({ difference, units, ahead }, i) => {
      const p = corrected[i] ?? null;
      const differs = ahead && isSignificant(p);
      return { higher: order[i]!.agent, lower: order[i + 1]!.agent, difference, units, p, differs };
    }),
    rankRanges: support.map((values, place) => {
      const settled = holm(values, length - 1).map(isSignificant);
      const count = (others: boolean[]): number => others.filter(Boolean).length;
      return [1 + count(settled.slice(0, place)), length - count(settled.slice(place + 1))];
    }),
  };
}
