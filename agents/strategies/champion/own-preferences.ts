import type { Bid, Session } from "negotiation-arena/client";
import type { Axis } from "./grid.ts";

/** A number for each entry of each axis. */
export type Table = readonly Float64Array[];

export interface OwnPreferences {
  readonly best: Bid;
  /** The utility of the best bid with one entry changed. That describes an additive profile in full. */
  readonly marginals: Table;
}

export function marginalsAround(bid: Bid, grid: readonly Axis[], utility: (bid: Bid) => number): Table {
  const changed = bid.slice();
  return grid.map(({ entries }, issue) => {
    const row = Float64Array.from(entries, (entry) => {
      changed[issue] = entry;
      return utility(changed);
    });
    changed[issue] = bid[issue]!;
    return row;
  });
}

/** Finds the best bid of an additive profile issue by issue, which saves listing the outcomes. */
function bestBid({ profile, outcomes, uncertainty, domain }: Session<unknown>): Bid {
  if (uncertainty) return uncertainty.ranking.at(-1)!;
  const { definition } = profile;
  if (definition?.kind !== "additive" || domain.issues.some(({ kind }) => kind !== "discrete")) return outcomes.best();
  return definition.evaluators.map((evaluator) => {
    const scores = "scores" in evaluator ? evaluator.scores : [];
    return scores.reduce((best, score, i) => (evaluator.weight * (score - scores[best]!) > 0 ? i : best), 0);
  });
}

export function ownPreferences(session: Session<unknown>, grid: readonly Axis[]): OwnPreferences {
  const best = bestBid(session);
  return { best, marginals: marginalsAround(best, grid, session.profile.utility) };
}
