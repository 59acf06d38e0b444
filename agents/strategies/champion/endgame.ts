import type { Bid } from "negotiation-arena/client";
import type { Knowledge } from "./knowledge.ts";
import type { Candidate } from "./pool.ts";
import type { Tolerance } from "./tolerance.ts";
import { TUNING } from "./tuning.ts";

export interface LastOffer {
  readonly candidate: Candidate;
  /** The utility to expect from making it. */
  readonly value: number;
  /** The utility of the bid that would be best if the opponents were known to be firm. */
  readonly compromise: number;
}

export interface Stakes {
  /** What a refusal leaves the party with. */
  readonly fallback: number;
  /** The least that it will offer, and the least for a bid that the opponents have not all backed. */
  readonly least: number;
  readonly leastUnbacked: number;
  /** A bid that these opponents agreed to in an earlier session. */
  readonly precedent: Bid | null;
}

/** The last offer of the highest expected utility. */
export function planLastOffer(knowledge: Knowledge, tolerance: Tolerance, stakes: Stakes): LastOffer {
  const { pool, secured, opponents } = knowledge;
  const { fallback, least, leastUnbacked, precedent } = stakes;
  const { yielding } = tolerance;
  for (const bid of [secured?.bid, precedent]) if (bid) pool.add(bid);
  const precedentKey = precedent && knowledge.keyOf(precedent);
  const demands = opponents.map((each) => each.demand());
  let best = { candidate: pool.candidates[0]!, value: fallback };
  let ifFirm = { utility: knowledge.high, gain: 0 };
  for (const candidate of pool.candidates) {
    const { bid, key, utility, offered } = candidate;
    if (utility < (utility === secured?.utility ? least : leastUnbacked)) continue;
    let [chance, firmChance] = [1, 1];
    for (const [i, opponent] of opponents.entries()) {
      if (opponent.backs(key)) {
        chance *= TUNING.consistency + (1 - TUNING.consistency) * yielding;
        firmChance *= TUNING.consistency;
        continue;
      }
      const theirs = opponent.model.utility(bid);
      const rational = opponent.chanceAboveReservation(theirs, demands[i]!);
      const stretch = opponent.stretch(theirs, utility, demands[i]!);
      const firm = TUNING.consistency * tolerance.chanceIfFirm(stretch) * (offered > 0 ? TUNING.secondTry : 1);
      chance *= rational * (yielding + (1 - yielding) * firm);
      firmChance *= rational * firm;
    }
    if (key === precedentKey) chance = Math.max(chance, TUNING.precedent);
    const gain = utility - fallback;
    if (fallback + chance * gain > best.value) best = { candidate, value: fallback + chance * gain };
    if (firmChance * gain > ifFirm.gain) ifFirm = { utility, gain: firmChance * gain };
  }
  return { ...best, compromise: ifFirm.utility };
}
