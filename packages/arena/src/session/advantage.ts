import type { Domain, Profile } from "@arena/domain";
import { extremeUtility } from "./extremes.ts";
import type { PartyResult, SessionResult } from "./result.ts";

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
  const most = extremeUtility(domain, profile, "best") - profile.reservation;
  return most > 0 ? (gain - bother) / most : 0;
}
