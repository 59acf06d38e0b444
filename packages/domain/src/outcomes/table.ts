import type { Bid } from "../bid.ts";
import { ascendingOrder, countBelow, firstIndex } from "../sorted.ts";
import type { Finder } from "./finder.ts";

/** Answers by binary search among the bids with these utilities. `bidOf` must return a new array each time. */
export function tableFinder(utilities: Float64Array, bidOf: (index: number) => Bid, bidBytes = 0): Finder {
  const order = ascendingOrder(utilities);
  const size = order.length;
  const ascending = new Float64Array(size);
  for (let rank = 0; rank < size; rank++) ascending[rank] = utilities[order[rank]!]!;
  const at = (rank: number): Bid => bidOf(order[rank]!);
  return {
    bytes: ascending.byteLength + order.byteLength + size * bidBytes,
    best: () => at(size - 1),
    worst: () => at(0),
    nearest(target) {
      const above = countBelow(ascending, target);
      const lower = above === size || (above > 0 && target - ascending[above - 1]! < ascending[above]! - target);
      // Of equally good bids always the first, on whichever side of them the target lies.
      return at(lower ? countBelow(ascending, ascending[above - 1]!) : above);
    },
    within(min, max, limit) {
      const end = firstIndex(size, (rank) => ascending[rank]! > max);
      const count = Math.max(0, end - countBelow(ascending, min));
      const length = Math.min(count, limit);
      return Array.from({ length }, (_, i) => at(end - 1 - Math.floor((i * count) / length)));
    },
    randomAbove: (threshold, random) =>
      at(random.integer(Math.min(countBelow(ascending, threshold), size - 1), size - 1)),
    *descending() {
      for (let rank = size - 1; rank >= 0; rank--) yield at(rank);
    },
  };
}
