import { EPSILON } from "../utility.ts";
import type { Point } from "./point.ts";

/** The special points of a frontier. Of several that are equally good, each is the one with most welfare. */
export interface Solutions {
  /** The largest product of gains over the reservation values; null when no outcome meets them all. */
  readonly nash: Point | null;
  /** Every point of the frontier with that product. */
  readonly nashPoints: readonly Point[];
  /** The largest gain over its reservation value for the party that gains least. */
  readonly egalitarian: Point;
  /** The same with each gain as a share of the most that the party could gain while all meet their reservation values. */
  readonly kalaiSmorodinsky: Point;
  /** The largest sum of utilities. */
  readonly maxWelfare: Point;
  /** The least distance from the frontier to the point where every party has 1. */
  readonly opposition: number;
}

export function welfareOf(utilities: readonly number[]): number {
  return utilities.reduce((sum, utility) => sum + utility, 0);
}

/** The distance from `target` to the nearest of the points, with each party's utilities multiplied by its factor. */
export function distanceTo(points: readonly Point[], target: readonly number[], factors: readonly number[]): number {
  let least = Infinity;
  for (const { utilities } of points) {
    let sum = 0;
    for (let party = 0; party < target.length; party++) {
      const gap = utilities[party]! * factors[party]! - target[party]!;
      sum += gap * gap;
    }
    if (sum < least) least = sum;
  }
  const distance = Math.sqrt(least);
  return distance <= EPSILON ? 0 : distance;
}

function highest(points: readonly Point[], value: (point: Point) => number): number {
  return points.reduce((most, point) => Math.max(most, value(point)), -Infinity);
}

function mostWelfare(points: readonly Point[]): Point {
  const most = highest(points, ({ utilities }) => welfareOf(utilities));
  return points.find(({ utilities }) => welfareOf(utilities) >= most - EPSILON)!;
}

function bestBy(points: readonly Point[], value: (point: Point) => number): Point {
  const most = highest(points, value);
  return mostWelfare(points.filter((point) => value(point) >= most - EPSILON));
}

export function solutionsOf(pareto: readonly Point[], reservations: readonly number[]): Solutions {
  const gains = ({ utilities }: Point): number[] => utilities.map((utility, party) => utility - reservations[party]!);
  const leastGain = (point: Point): number => Math.min(...gains(point));
  const rational = pareto.filter((point) => leastGain(point) >= -EPSILON);

  // The slack goes on each gain, not on the product, which with many parties can itself be below EPSILON.
  const product = (point: Point, slack: number): number =>
    gains(point).reduce((total, gain) => total * (gain > EPSILON ? gain + slack : 0), 1);
  const largest = highest(rational, (point) => product(point, 0));
  const nashPoints = rational.filter((point) => product(point, EPSILON) >= largest);

  const ideals = reservations.map((reservation, party) => highest(rational, (p) => p.utilities[party]!) - reservation);
  const leastShare = (point: Point): number =>
    Math.min(...gains(point).map((gain, party) => (ideals[party]! > EPSILON ? gain / ideals[party]! : 1)));

  const egalitarian = bestBy(pareto, leastGain);
  const ones = reservations.map(() => 1);
  return {
    nash: nashPoints.length > 0 ? mostWelfare(nashPoints) : null,
    nashPoints,
    egalitarian,
    kalaiSmorodinsky: rational.length > 0 ? bestBy(rational, leastShare) : egalitarian,
    maxWelfare: mostWelfare(pareto),
    opposition: distanceTo(pareto, ones, ones),
  };
}
