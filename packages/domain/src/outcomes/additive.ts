import { type Bid, randomBid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import type { AdditiveProfile } from "../profile.ts";
import { createRandom, type Random } from "../random.ts";
import { EPSILON, utilityOf } from "../utility.ts";
import { type Axis, createAxis } from "./axis.ts";
import { descendingBids } from "./descending.ts";
import type { Finder } from "./finder.ts";

/** How many values a search may try, beyond one for each issue of each bid found, before it settles for what it has. */
const NEAREST_STEPS = 400;
const WITHIN_STEPS = 50_000;
const UNIFORM_DRAWS = 16;

interface Range {
  min: number;
  max: number;
}

/** Searches an additive profile issue by issue, without listing its outcomes. */
export function additiveFinder(domain: Domain, profile: AdditiveProfile): Finder {
  const axes = domain.issues.map((issue, i) => createAxis(i, issue, profile.evaluators[i]!));
  const low = (axis: Axis): number => axis.worth(axis.worst);
  const span = (axis: Axis): number => axis.worth(axis.best) - low(axis);
  const widestFirst = axes.toSorted((a, b) => span(b) - span(a));
  // What the issues from each depth on can add: at least `floors`, and at most `spans` more.
  const floors = new Float64Array(axes.length + 1);
  const spans = new Float64Array(axes.length + 1);
  for (let depth = axes.length - 1; depth >= 0; depth--) {
    floors[depth] = floors[depth + 1]! + low(widestFirst[depth]!);
    spans[depth] = spans[depth + 1]! + span(widestFirst[depth]!);
  }
  const best = (): Bid => axes.map((axis) => axis.best);
  const worst = (): Bid => axes.map((axis) => axis.worst);
  const bestUtility = utilityOf(profile, best());
  const worstUtility = utilityOf(profile, worst());
  const uncapped = { ...profile, cap: null };

  /** Depth-first search for bids in the range, which the caller may narrow meanwhile. It concedes evenly first. */
  function* branch(target: number, range: Range, steps: number): Generator<Bid, void> {
    const bid = best().slice();
    const open = (depth: number, sum: number): { sum: number; entries: Generator<number, void> } => {
      const axis = widestFirst[depth]!;
      const share = spans[depth]! > 0 ? (target - sum - floors[depth]!) / spans[depth]! : 0;
      const base = sum + floors[depth + 1]!;
      const ideal = low(axis) + share * span(axis);
      return { sum, entries: axis.around(ideal, range.min - base - spans[depth + 1]!, range.max - base) };
    };
    const path = [open(0, profile.offset)];
    for (let left = steps + axes.length; path.length > 0 && left > 0; ) {
      const depth = path.length - 1;
      const { done, value } = path[depth]!.entries.next();
      if (done) {
        path.pop();
        continue;
      }
      left--;
      const axis = widestFirst[depth]!;
      const sum = path[depth]!.sum + axis.worth(value);
      const least = sum + floors[depth + 1]!;
      bid[axis.issue] = value;
      const reachable = least <= range.max && least + spans[depth + 1]! >= range.min;
      if (reachable && path.length < axes.length) path.push(open(depth + 1, sum));
      else if (reachable) {
        left += axes.length;
        yield bid.slice();
      } else if (path.length === axes.length) {
        // The last issue's nearest value comes first, so none of its others can fit a narrowed range.
        path.pop();
      }
    }
  }

  /** A random bid, moved towards the target one issue at a time; with a `floor`, it never ends below that. */
  function randomNear(target: number, random: Random, floor = -Infinity): Bid {
    const bid = randomBid(domain, random).slice();
    let sum = utilityOf(uncapped, bid);
    for (const axis of random.shuffle(axes)) {
      const others = sum - axis.worth(bid[axis.issue]!);
      bid[axis.issue] = axis.around(target - others, floor - others).next().value ?? axis.best;
      sum = others + axis.worth(bid[axis.issue]!);
    }
    return bid;
  }

  function nearest(target: number): Bid {
    if (target >= bestUtility) return best();
    if (target <= worstUtility) return worst();
    let found = bestUtility - target <= target - worstUtility ? best() : worst();
    const error = (): number => Math.abs(utilityOf(profile, found) - target) - EPSILON;
    const range = { min: target - error(), max: target + error() };
    for (found of branch(target, range, NEAREST_STEPS)) {
      if (error() <= 0) break;
      Object.assign(range, { min: target - error(), max: target + error() });
    }
    return found;
  }

  function within(min: number, max: number, limit: number): Bid[] {
    if (min > bestUtility || max < worstUtility || min > max) return [];
    const bottom = Math.max(min, worstUtility);
    const top = Math.min(max, bestUtility);
    const found = new Map<string, { bid: Bid; utility: number }>();
    const keep = (bid: Bid): void => {
      const utility = utilityOf(profile, bid);
      if (utility >= min && utility <= max) found.set(bid.join(), { bid, utility });
    };
    // Draws come first because the branches of one search differ only in the least important issues.
    const random = createRandom(0);
    for (let draws = 0; found.size < limit && draws < 2 * found.size + UNIFORM_DRAWS; draws++) {
      keep(randomNear(bottom + random.number() * (top - bottom), random));
    }
    const range = { min, max: max >= bestUtility ? Infinity : max };
    for (const bid of branch((bottom + top) / 2, range, WITHIN_STEPS)) {
      if (found.size >= limit) break;
      keep(bid);
    }
    return [...found.values()].sort((a, b) => b.utility - a.utility).map(({ bid }) => bid);
  }

  function randomAbove(threshold: number, random: Random): Bid {
    if (threshold > bestUtility) return best();
    for (let draws = 0; draws < UNIFORM_DRAWS; draws++) {
      const bid = randomBid(domain, random);
      if (utilityOf(profile, bid) >= threshold) return bid;
    }
    // Outcomes get rarer towards the best, so most of those above a high threshold lie just above it.
    const bid = randomNear(threshold + random.number() ** 3 * (bestUtility - threshold), random, threshold);
    return utilityOf(profile, bid) >= threshold ? bid : best();
  }

  const listed = domain.issues.reduce((sum, issue) => sum + (issue.kind === "discrete" ? issue.values.length : 64), 0);
  return { bytes: 8 * listed, best, worst, nearest, within, randomAbove, descending: () => descendingBids(axes) };
}
