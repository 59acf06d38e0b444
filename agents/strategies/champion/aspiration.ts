import type { Knowledge } from "./knowledge.ts";
import { TUNING } from "./tuning.ts";

/** The latest share of the time so far, over which the opponents' trend is measured. */
const SPELL = 0.4;
/** By time t the hope of a breakthrough has shrunk to 1 / (1 + this × t). */
const DISILLUSION = 10;

/** Utilities at the present time, undiscounted. */
export interface Aspiration {
  /** What the party can count on: the secured bid, or no deal. */
  readonly base: number;
  /** The least that it offers. */
  readonly ask: number;
  /** The least that it accepts. */
  readonly take: number;
  /** Whether leaving now is worth more than talking on. */
  readonly hopeless: boolean;
}

/** Returns a function to call at each turn, with the utility of having no further agreement. */
export function createAspiration(knowledge: Knowledge, discount: number): (time: number, noDeal: number) => Aspiration {
  const { high, opponents } = knowledge;
  const rises: { time: number; base: number }[] = [];
  let spellStart = 0;

  /** How much the base has risen in the latest spell. */
  function latestGain(time: number, base: number): number {
    if (knowledge.secured && base > (rises.at(-1)?.base ?? -Infinity)) rises.push({ time, base });
    while ((rises[spellStart + 1]?.time ?? Infinity) <= (1 - SPELL) * time) spellStart++;
    return Math.max(0, base - (rises[spellStart]?.base ?? base));
  }

  /** What the opponents should still concede, by the deadline or by their trend, less the cost of the wait. */
  function worthOfWaiting(time: number, base: number): number {
    const variety = Math.min(...opponents.map((each) => each.variety));
    const share = Math.min(1, TUNING.hope + TUNING.hopeFromVariety * variety);
    const byTrend = Math.min(high, base + TUNING.trend * latestGain(time, base));
    return Math.max(
      (base + (high - base) * share) * discount ** (1 - time),
      byTrend * discount ** (SPELL * time * TUNING.trend),
    );
  }

  return (time, noDeal) => {
    const base = Math.max(noDeal, knowledge.secured?.utility ?? noDeal);
    const surplus = Math.max(0, high - base);
    const fair = Math.min(high, Math.max(high - TUNING.depth * surplus, knowledge.nash));
    const patient = high - (high - fair) * (TUNING.goodwill + (1 - TUNING.goodwill) * time ** TUNING.lateness);
    const waiting = Math.min(worthOfWaiting(time, base), Math.max(patient, base));
    const movement = Math.min(...opponents.map((each) => each.movement(high)));
    const haste = TUNING.haste * Math.exp(TUNING.hasteFromMovement * movement);
    const ask = Math.max(waiting, base + Math.max(0, patient - base) * discount ** (haste * time));
    const take = Math.max(noDeal, ask - TUNING.slack * (1 - discount) * (ask - Math.max(waiting, base)));
    const prospect = ((ask - noDeal) * TUNING.breakthroughRate) / (1 + DISILLUSION * time);
    return {
      base,
      ask,
      take,
      hopeless: base === noDeal && waiting < noDeal && prospect < -noDeal * Math.log(discount),
    };
  };
}
