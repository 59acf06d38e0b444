import { type Bid, randomBid } from "../bid.ts";
import type { Domain } from "../domain.ts";
import { anneal, createWalk, type Walk } from "../search/walk.ts";
import { type Preferences, utilityOf } from "../utility.ts";
import type { Finder } from "./finder.ts";
import { tableFinder } from "./table.ts";

/** Steps of work in the search for the best bid. The worst, and those between, take less. */
const WORK = 4_000_000;
const RESTARTS = 4;
const LEVELS = 1000;
const BIDS_PER_LEVEL = 8;
const ENTRIES_KEPT = 500_000;

function extreme(domain: Domain, walk: Walk, sign: number, steps: number): Bid {
  const goal = (): number => sign * walk.utilities[0]!;
  let best = { bid: walk.bid, value: -Infinity };
  for (let restart = 0; restart < RESTARTS; restart++) {
    walk.jump(randomBid(domain, walk.random));
    anneal(walk, goal, steps / RESTARTS);
    if (goal() > best.value) best = { bid: walk.bid.slice(), value: goal() };
  }
  return best.bid;
}

/**
 * Walks from the current bid down to the utility `bottom`, staying near a falling target. Keeps a few bids of each
 * level.
 */
function descend(walk: Walk, bottom: number, steps: number): Bid[] {
  const top = walk.utilities[0]!;
  const span = top - bottom || 1;
  const room = Math.max(1, Math.min(BIDS_PER_LEVEL, Math.floor(ENTRIES_KEPT / LEVELS / walk.bid.length)));
  const levels = new Map<number, { seen: number; bids: Bid[] }>();
  for (let step = 0; step < steps; step++) {
    const centre = top - (span * step) / steps;
    const slack = Math.max(0.05 * span, Math.abs(walk.utilities[0]! - centre));
    if (!walk.step(() => Math.abs(walk.utilities[0]! - centre) <= slack)) continue;
    const height = Math.round(((walk.utilities[0]! - bottom) / span) * LEVELS);
    const level = levels.get(height) ?? { seen: 0, bids: [] };
    if (level.seen++ === 0) levels.set(height, level);
    const slot = level.seen <= room ? level.seen - 1 : Math.floor(walk.random.number() * level.seen);
    if (slot < room) level.bids[slot] = walk.bid.slice();
  }
  return [...levels.values()].flatMap((level) => level.bids);
}

/** Answers from a sample of bids at all levels of utility, which a bounded, seeded search collects once. */
export function sampledFinder(domain: Domain, profile: Preferences): Finder {
  const walk = createWalk(domain, [profile]);
  const steps = Math.ceil(WORK / walk.cost);
  const worst = extreme(domain, walk, -1, steps / 4);
  const best = extreme(domain, walk, 1, steps);
  walk.jump(best);
  const sample = [worst, ...descend(walk, utilityOf(profile, worst), steps / 2), best];
  const bids = [...new Map(sample.map((bid) => [bid.join(), bid])).values()];
  const utilities = Float64Array.from(bids, (bid) => utilityOf(profile, bid));
  return tableFinder(utilities, (index) => bids[index]!.slice(), 8 * domain.issues.length + 64);
}
