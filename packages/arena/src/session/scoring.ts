import { type Domain, discounted, type Profile, utilityOf } from "@arena/domain";
import type { Rules } from "../settings/rules.ts";
import { extremeUtility } from "./extremes.ts";
import type { Conclusion } from "./game.ts";
import type { SessionSpec } from "./spec.ts";

interface Payoff {
  readonly utility: number;
  readonly discounted: number;
}

const NOTHING: Payoff = { utility: 0, discounted: 0 };

function paid(profile: Profile, utility: number, time: number): Payoff {
  return { utility, discounted: discounted(utility, profile.discount, time) };
}

/** What a session without an agreement gives, if it ends at this time. */
export function noDealPayoff(rules: Rules, profile: Profile, time: number): Payoff {
  return rules.noDeal === "zero" ? NOTHING : paid(profile, profile.reservation, time);
}

/** The least that refusing everything from now on could bring, so never more than legal play can make sure of. */
function offenderPayoff(rules: Rules, domain: Domain, conclusion: Conclusion, profile: Profile): Payoff {
  const { unavoidable, time, byFirstRule } = conclusion;
  const utilities =
    unavoidable === "any" || rules.penalty === "forfeit"
      ? [extremeUtility(domain, profile, "worst")]
      : unavoidable.map((bid) => utilityOf(profile, bid));
  // A discount shrinks a loss too, so a negative utility is at its worst now.
  const times = byFirstRule ? [1] : [1, time];
  const options = [
    noDealPayoff(rules, profile, time),
    noDealPayoff(rules, profile, 1),
    ...utilities.flatMap((utility) => times.map((at) => paid(profile, utility, at))),
    ...(rules.penalty === "reservation" ? [] : [NOTHING]),
  ];
  return options.reduce((least, option) => (option.discounted < least.discounted ? option : least));
}

/** What the party with this profile and seat receives. */
export function payoffOf(
  { rules, scenario }: Pick<SessionSpec, "rules" | "scenario">,
  conclusion: Conclusion,
  seat: number,
  profile: Profile,
): Payoff {
  const { agreement, violation, compensation, time } = conclusion;
  if (conclusion.ending === "aborted") return NOTHING;
  if (agreement) return paid(profile, utilityOf(profile, agreement), time);
  const noDeal = noDealPayoff(rules, profile, time);
  if (!violation) return noDeal;
  if (rules.penalty === "genius") return paid(profile, profile.reservation, 0);
  if (violation.seat === seat) return offenderPayoff(rules, scenario.domain, conclusion, profile);
  if (!compensation || rules.penalty === "forfeit") return noDeal;
  const claim = paid(profile, utilityOf(profile, compensation), time);
  return claim.discounted > noDeal.discounted ? claim : noDeal;
}
