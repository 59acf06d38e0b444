import TinyQueue from "tinyqueue";
import type { Bid } from "../bid.ts";
import type { Axis } from "./axis.ts";

/** The best bid with one more issue, at `place`, lowered to its `rank`-th value than in `before`. */
interface Concession {
  readonly loss: number;
  readonly place: number;
  readonly rank: number;
  readonly before: Concession | null;
}

/** An axis's entries from the best down, listed as far as they have been asked for. */
function descendingEntries(axis: Axis): {
  axis: Axis;
  entry(rank: number): number | undefined;
  loss(rank: number): number;
} {
  const top = axis.worth(axis.best);
  const rest = axis.around(top);
  const listed = [axis.best];
  const entry = (rank: number): number | undefined => {
    while (listed.length <= rank) {
      const { done, value } = rest.next();
      if (done) break;
      if (value !== axis.best) listed.push(value);
    }
    return listed[rank];
  };
  return { axis, entry, loss: (rank) => top - axis.worth(entry(rank)!) };
}

/**
 * Every bid of an additive profile once, best first. With the issues ordered by their smallest concession, each bid
 * has at most three successors, none better than itself, so the queue grows by at most two for each bid.
 */
export function* descendingBids(axes: readonly Axis[]): Generator<Bid, void> {
  const best = axes.map((axis) => axis.best);
  const rankedAxes = axes
    .map(descendingEntries)
    .filter((ranked) => ranked.entry(1) !== undefined)
    .sort((a, b) => a.loss(1) - b.loss(1));
  const queue = new TinyQueue<Concession>([], (a, b) => a.loss - b.loss);
  const enqueue = (before: Concession | null, place: number, rank: number): void => {
    if (rankedAxes[place]?.entry(rank) === undefined) return;
    queue.push({ loss: (before?.loss ?? 0) + rankedAxes[place].loss(rank), place, rank, before });
  };
  yield best.slice();
  enqueue(null, 0, 1);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const bid = best.slice();
    for (let step: Concession | null = next; step; step = step.before) {
      bid[rankedAxes[step.place]!.axis.issue] = rankedAxes[step.place]!.entry(step.rank)!;
    }
    yield bid;
    enqueue(next.before, next.place, next.rank + 1);
    enqueue(next, next.place + 1, 1);
    if (next.rank === 1) enqueue(next.before, next.place + 1, 1);
  }
}
