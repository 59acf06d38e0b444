import type { Bid } from "negotiation-arena/client";
import type { Axis } from "./grid.ts";
import type { OwnPreferences, Table } from "./own-preferences.ts";

interface Step {
  readonly issue: number;
  readonly entry: number;
  /** What the party gives up for each unit that the others gain. */
  readonly price: number;
}

/** One issue's concessions, each the cheapest that follows the one before. */
function stepsOf(issue: number, axis: Axis, start: number, own: Float64Array, theirs: Float64Array): Step[] {
  const steps: Step[] = [];
  for (let at = start; ; ) {
    let [next, price] = [-1, Infinity];
    for (let i = 0; i < own.length; i++) {
      const gain = theirs[i]! - theirs[at]!;
      if (gain > 0 && (own[at]! - own[i]!) / gain < price) [next, price] = [i, (own[at]! - own[i]!) / gain];
    }
    if (next < 0) return steps;
    steps.push({ issue, entry: axis.entries[next]!, price: Math.max(price, steps.at(-1)?.price ?? -Infinity) });
    at = next;
  }
}

/**
 * At most `limit` bids on the way from the party's best to the others' best, cheapest concession first. Between
 * additive profiles these are corners of the Pareto frontier, however many outcomes there are.
 */
export function tradeOffs(
  grid: readonly Axis[],
  { best, marginals }: OwnPreferences,
  theirs: Table,
  limit: number,
): Bid[] {
  const steps = grid
    .flatMap((axis, i) => stepsOf(i, axis, axis.indexOf(best[i]!), marginals[i]!, theirs[i]!))
    .sort((a, b) => a.price - b.price);
  const stride = Math.ceil(steps.length / limit);
  const bid = best.slice();
  const bids: Bid[] = [];
  for (const [i, { issue, entry }] of steps.entries()) {
    bid[issue] = entry;
    if (i % stride === 0) bids.push(bid.slice());
  }
  return bids;
}

/** The bids that no other beats under both functions. */
export function paretoBids(bids: Iterable<Bid>, own: (bid: Bid) => number, theirs: (bid: Bid) => number): Bid[] {
  const rated = Array.from(bids, (bid) => ({ bid, own: own(bid), theirs: theirs(bid) }));
  rated.sort((a, b) => b.own - a.own || b.theirs - a.theirs);
  const frontier: typeof rated = [];
  for (const each of rated) if (each.theirs > (frontier.at(-1)?.theirs ?? -Infinity)) frontier.push(each);
  return frontier.map(({ bid }) => bid);
}
