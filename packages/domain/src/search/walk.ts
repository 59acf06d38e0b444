import { type Bid, randomBid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import { createRandom, type Random } from "../random.ts";
import type { Preferences } from "../utility.ts";
import { createMove } from "./moves.ts";
import { createTracker } from "./tracker.ts";

/** A seeded random walk over the outcomes. `bid` and `utilities` change in place. */
export interface Walk {
  readonly bid: Bid;
  /** One for each profile, up to rounding errors. */
  readonly utilities: Float64Array;
  readonly random: Random;
  /** Roughly how many steps of work one `step` takes. */
  readonly cost: number;
  jump(to: Bid): void;
  /** Makes a random move, and takes it back unless `keep` then holds. */
  step(keep: () => boolean): boolean;
}

const MOVE_COST = 20;

export function createWalk(domain: Domain, profiles: readonly Preferences[]): Walk {
  const random = createRandom(0);
  const bid = randomBid(domain, random).slice();
  const move = createMove(domain, profiles);
  const trackers = profiles.map((profile) => createTracker(profile, bid));
  const utilities = Float64Array.from(trackers, (tracker) => tracker.utility());
  const earlier = utilities.slice();
  const undoLog: number[] = [];
  const put = (issue: number, entry: number): void => {
    const from = bid[issue]!;
    if (from === entry) return;
    bid[issue] = entry;
    for (const tracker of trackers) tracker.changed(issue, from, entry);
  };
  const putUndoably = (issue: number, entry: number): void => {
    undoLog.push(bid[issue]!, issue);
    put(issue, entry);
  };
  const evaluate = (): void => {
    for (let party = 0; party < trackers.length; party++) {
      earlier[party] = utilities[party]!;
      utilities[party] = trackers[party]!.utility();
    }
  };
  return {
    bid,
    utilities,
    random,
    cost: trackers.reduce((sum, tracker) => sum + tracker.cost, MOVE_COST),
    jump(to) {
      for (let issue = 0; issue < to.length; issue++) put(issue, to[issue]!);
      evaluate();
    },
    step(keep) {
      move(bid, random, putUndoably);
      if (undoLog.length === 0) return false;
      evaluate();
      if (keep()) {
        while (undoLog.length > 0) undoLog.pop();
        return true;
      }
      while (undoLog.length > 0) put(undoLog.pop()!, undoLog.pop()!);
      for (let party = 0; party < trackers.length; party++) utilities[party] = earlier[party]!;
      return false;
    },
  };
}

/** The mean size of the changes that single moves make to the goal, from the walk's current bid. */
function typicalChange(walk: Walk, goal: () => number): number {
  const start = goal();
  let sum = 0;
  let count = 0;
  for (let i = 0; i < 100; i++) {
    walk.step(() => {
      const change = Math.abs(goal() - start);
      if (change > 1e-9) count++;
      sum += change;
      return false;
    });
  }
  return count > 0 ? sum / count : 0;
}

const FIRST_TEMPERATURE = 0.4;
const LAST_TEMPERATURE = 0.03;

/** Simulated annealing towards a high `goal`; `visit` sees each bid on the way. The walk ends on the best of them. */
export function anneal(walk: Walk, goal: () => number, steps: number, visit?: () => void): void {
  let temperature = FIRST_TEMPERATURE * typicalChange(walk, goal);
  const cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (1 / steps);
  let current = goal();
  let highest = current;
  let best = walk.bid.slice();
  const keep = (): boolean => goal() >= current || goal() >= current + temperature * Math.log(walk.random.number());
  for (let i = 0; i < steps; i++, temperature *= cooling) {
    if (!walk.step(keep)) continue;
    const before = current;
    current = goal();
    if (current !== before) visit?.();
    if (current <= highest + 1e-11) continue;
    highest = current;
    best = walk.bid.slice();
  }
  walk.jump(best);
}

/** Takes only the moves that do not lower `goal`. */
export function climb(walk: Walk, goal: () => number, steps: number): void {
  let current = goal();
  const keep = (): boolean => goal() >= current;
  for (let i = 0; i < steps; i++) if (walk.step(keep)) current = goal();
}
