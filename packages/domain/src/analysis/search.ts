import { type Bid, randomBid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import type { Profile } from "../profile.ts";
import { anneal, climb, createWalk, type Walk } from "../search/walk.ts";
import { covers } from "./dominance.ts";
import { columnsOf, type Point } from "./point.ts";
import { solutionsOf } from "./solutions.ts";
import { thinnedRows } from "./thinning.ts";

/** Steps of work in a search from nothing, and in one that only improves the special points. */
const WORK = { search: 60_000_000, improve: 3_000_000 };
const DIRECTIONS = 24;
const GAPS = 100;
const ARCHIVE_SIZE = 1000;

/** Archives the walk's current bid, unless an archived one is as good for everybody. */
function record(archive: Point[], walk: Walk): void {
  for (let i = 0; i < archive.length; i++) {
    const point = archive[i]!;
    if (!covers(point.utilities, walk.utilities)) continue;
    // The walk's next bid is likely to be covered by the same point.
    archive[i] = archive[0]!;
    archive[0] = point;
    return;
  }
  let kept = archive.filter((point) => !covers(walk.utilities, point.utilities));
  if (kept.length >= ARCHIVE_SIZE) kept = thinnedRows(columnsOf(kept), ARCHIVE_SIZE / 2).map((row) => kept[row]!);
  archive.splice(0, archive.length, { bid: walk.bid.slice(), utilities: [...walk.utilities] }, ...kept);
}

function weightedGoal({ utilities }: Walk, weights: readonly number[]): () => number {
  return () => {
    let sum = 0;
    for (let party = 0; party < weights.length; party++) sum += weights[party]! * utilities[party]!;
    return sum;
  };
}

/** The least gain over `base`, with a little credit for the others. It reaches points that no weighted sum favours. */
function leastGainGoal({ utilities }: Walk, base: readonly number[], credit: number): () => number {
  return () => {
    let least = Infinity;
    let sum = 0;
    for (let party = 0; party < base.length; party++) {
      least = Math.min(least, utilities[party]! - base[party]!);
      sum += utilities[party]!;
    }
    return least + credit * sum;
  };
}

/** Bids near the frontier, by annealing in many directions and then into the gaps between the points found. */
export function searchFrontier(domain: Domain, profiles: readonly Profile[]): Bid[] {
  const walk = createWalk(domain, profiles);
  const { random } = walk;
  const steps = WORK.search / walk.cost / 2;
  const archive: Point[] = [];
  const visit = (): void => record(archive, walk);
  const directions = Math.max(DIRECTIONS, 2 * profiles.length);
  for (let run = 0; run < directions; run++) {
    const weights = profiles.map((_, party) =>
      run < profiles.length ? (party === run ? 1 : 0.001) : -Math.log(1 - random.number()),
    );
    walk.jump(randomBid(domain, random));
    visit();
    anneal(walk, weightedGoal(walk, weights), steps / directions, visit);
  }
  for (let run = 0; run < GAPS; run++) {
    const start = random.pick(archive);
    const other = random.pick(archive);
    const share = 0.3 * random.number();
    const base = start.utilities.map((utility, party) => utility + share * (other.utilities[party]! - utility));
    walk.jump(start.bid);
    anneal(walk, leastGainGoal(walk, base, 0.3), steps / GAPS, visit);
  }
  return archive.map((point) => point.bid);
}

/** Bids that may improve on the special points of an approximate frontier, by local search from each. */
export function improveSolutions(domain: Domain, profiles: readonly Profile[], pareto: readonly Point[]): Bid[] {
  const reservations = profiles.map((profile) => profile.reservation);
  const { nash, egalitarian, maxWelfare } = solutionsOf(pareto, reservations);
  const walk = createWalk(domain, profiles);
  const nashGoal = (): number =>
    reservations.reduce(
      (sum, reservation, party) => sum + Math.log(Math.max(walk.utilities[party]! - reservation, 1e-9)),
      0,
    );
  const searches: [Point, () => number][] = [
    [nash ?? egalitarian, nashGoal],
    [egalitarian, leastGainGoal(walk, reservations, 1e-6)],
    [
      maxWelfare,
      weightedGoal(
        walk,
        reservations.map(() => 1),
      ),
    ],
  ];
  return searches.map(([start, goal]) => {
    walk.jump(start.bid);
    const steps = WORK.improve / walk.cost / searches.length / 2;
    anneal(walk, goal, steps);
    climb(walk, goal, steps);
    return walk.bid.slice();
  });
}
