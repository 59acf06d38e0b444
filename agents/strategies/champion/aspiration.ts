import type { Knowledge } from "./knowledge.ts";
import { TUNING } from "./tuning.ts";

/** The latest share of the time so far, over which the opponents' trend is measured. */
const TREND_WINDOW = 0.4;
/** By time t the rate at which an unmoved opponent is expected to accept has shrunk to 1 / (1 + this × t). */
const BREAKTHROUGH_DECAY = 10;

/** Utilities at the present time, undiscounted. */
export interface Aspiration {
  /** What the party can count on: the secured bid, or no deal. */
  readonly base: number;
  /** The least that it offers. */
  readonly ask: number;
  /** The least that it accepts. */
  readonly take: number;
  /** Whether leaving now is worth more than talking on. */
  readonly shouldLeave: boolean;
}

/**
 * Returns a function to call at each turn, with the utility of having no further agreement. `concessionLimit` is the
 * share of the surplus that the party may give up unasked.
 */
export function createAspiration(
  knowledge: Knowledge,
  discount: number,
  concessionLimit: number,
): (time: number, noDeal: number) => Aspiration {
  const { high, opponents } = knowledge;
  const rises: { time: number; base: number }[] = [];
  let windowStart = 0;

  /** How much the base has risen within the trend window. */
  function latestGain(time: number, base: number): number {
    if (knowledge.secured && base > (rises.at(-1)?.base ?? -Infinity)) rises.push({ time, base });
    while ((rises[windowStart + 1]?.time ?? Infinity) <= (1 - TREND_WINDOW) * time) windowStart++;
    return Math.max(0, base - (rises[windowStart]?.base ?? base));
  }

  /** What the opponents should still concede, by the deadline or by their trend, less the cost of the wait. */
  function worthOfWaiting(time: number, base: number): number {
    const variety = Math.min(...opponents.map((each) => each.variety));
    const share = Math.min(1, TUNING.waitingShare + TUNING.waitingShareFromVariety * variety);
    const byTrend = Math.min(high, base + TUNING.trend * latestGain(time, base));
    return Math.max(
      (base + (high - base) * share) * discount ** (1 - time),
      byTrend * discount ** (TREND_WINDOW * time * TUNING.trend),
    );
  }

  /** Falls from 1 to 0 as the discount eats into a secured bid that the opponents have stopped improving. */
  function patienceLeft(time: number, base: number): number {
    const latest = rises.at(-1);
    if (!latest || base >= high || base !== knowledge.secured?.utility) return 1;
    const lost = Math.max(0, base) * (1 - discount ** (time - latest.time));
    return Math.max(0, 1 - lost / (TUNING.stallBudget * (high - base)));
  }

  return (time, noDeal) => {
    const base = Math.max(noDeal, knowledge.secured?.utility ?? noDeal);
    const surplus = Math.max(0, high - base);
    const fair = Math.min(high, Math.max(high - concessionLimit * surplus, knowledge.nash));
    const patient =
      high -
      (high - fair) * (TUNING.openingConcession + (1 - TUNING.openingConcession) * time ** TUNING.concessionExponent);
    const waiting = Math.min(worthOfWaiting(time, base), Math.max(patient, base));
    const movement = Math.min(...opponents.map((each) => each.movement(high)));
    const discountSpeedup = TUNING.discountSpeedup * Math.exp(TUNING.speedupFromMovement * movement);
    const hope = Math.max(0, patient - base) * discount ** (discountSpeedup * time) * patienceLeft(time, base);
    const ask = Math.max(waiting, base + hope);
    // A refused offer may not come back, so one that is nearly the best is not worth the risk.
    const nearlyBest = high - (high - noDeal) * TUNING.nearlyBest * (0.25 + 0.75 * time ** 4);
    const discounted = ask - TUNING.slack * (1 - discount) * (ask - Math.max(waiting, base));
    const take = Math.max(noDeal, Math.min(nearlyBest, discounted));
    const prospect = ((ask - noDeal) * TUNING.breakthroughRate) / (1 + BREAKTHROUGH_DECAY * time);
    return {
      base,
      ask,
      take,
      shouldLeave: base === noDeal && waiting < noDeal && prospect < -noDeal * Math.log(discount),
    };
  };
}
