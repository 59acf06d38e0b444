import { discounted, type Profile, utilityOf } from "@arena/domain";
import type { Rules } from "../settings/rules.ts";
import type { Conclusion } from "./game.ts";

export interface Payoff {
  readonly utility: number;
  readonly discounted: number;
}

const NOTHING: Payoff = { utility: 0, discounted: 0 };

/** What the party with this profile and seat receives. */
export function payoffOf(rules: Rules, conclusion: Conclusion, seat: number, profile: Profile): Payoff {
  const { agreement, violation, standing, compensation, time } = conclusion;
  const paid = (utility: number, at: number): Payoff => ({
    utility,
    discounted: discounted(utility, profile.discount, at),
  });
  const noDeal = (at: number): Payoff => (rules.noDeal === "zero" ? NOTHING : paid(profile.reservation, at));

  if (conclusion.ending === "aborted") return NOTHING;
  if (agreement) return paid(utilityOf(profile, agreement), time);
  if (!violation) return noDeal(time);
  if (rules.penalty === "genius") return paid(profile.reservation, 0);
  if (violation.seat !== seat) {
    const claim = compensation && paid(utilityOf(profile, compensation), time);
    return claim && claim.discounted > noDeal(time).discounted ? claim : noDeal(time);
  }
  // The offender gets the worst payoff that playing on could have given it, so that a violation never gains anything.
  const options = [noDeal(time), noDeal(1)];
  if (standing) options.push(paid(utilityOf(profile, standing), 1));
  if (rules.penalty === "zero") options.push(NOTHING);
  return options.reduce((least, option) => (option.discounted < least.discounted ? option : least));
}
