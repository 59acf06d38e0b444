import type { Experience } from "./experience.ts";
import type { Knowledge } from "./knowledge.ts";
import type { Candidate } from "./pool.ts";
import { TUNING } from "./tuning.ts";

export interface LastOffer {
  readonly candidate: Candidate;
  /** The utility to expect from making it. */
  readonly value: number;
}

/** The last offer of the highest expected utility, when a refusal leaves the party with `fallback`. */
export function planLastOffer(knowledge: Knowledge, { yields, precedent }: Experience, fallback: number): LastOffer {
  const { pool, secured, opponents } = knowledge;
  for (const bid of [secured?.bid, precedent]) if (bid) pool.add(bid);
  const precedentKey = precedent && knowledge.keyOf(precedent);
  const chances = opponents.map((each) => each.lastOfferChance(TUNING.yieldingOdds + TUNING.experienceOdds * yields));
  let best = { candidate: pool.candidates[0]!, value: fallback };
  for (const candidate of pool.candidates) {
    let chance = 1;
    for (const chanceOf of chances) chance *= chanceOf(candidate);
    if (candidate.key === precedentKey) chance = Math.max(chance, TUNING.precedent);
    const value = fallback + chance * (candidate.utility - fallback);
    if (value > best.value) best = { candidate, value };
  }
  return best;
}
