import { createOutcomes, type Domain, type Profile, utilityOf } from "@arena/domain";
import type { PartyResult, SessionResult } from "./result.ts";

const bestUtilities = new WeakMap<Profile, number>();

function bestUtility(domain: Domain, profile: Profile): number {
  if (!bestUtilities.has(profile))
    bestUtilities.set(profile, utilityOf(profile, createOutcomes(domain, profile).best()));
  return bestUtilities.get(profile)!;
}

/**
 * What a party gained over its reservation value, as a share of the most that it could have gained. No deal gives 0,
 * whatever the discount; a violation gives its victim at least that and the offender at most that. Bother comes off.
 */
export function advantageOf(
  domain: Domain,
  profile: Profile,
  { ending, violation }: Pick<SessionResult, "ending" | "violation">,
  { seat, discounted, bother }: Pick<PartyResult, "seat" | "discounted" | "bother">,
): number {
  const paid = discounted - profile.reservation;
  let gain = ending === "agreement" ? paid : 0;
  if (violation) gain = violation.seat === seat ? Math.min(paid, 0) : Math.max(paid, 0);
  if (gain === bother) return 0;
  const most = bestUtility(domain, profile) - profile.reservation;
  return most > 0 ? (gain - bother) / most : 0;
}
