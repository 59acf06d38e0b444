import { acceptances, defineBoaAgent, defineOffering, models } from "negotiation-arena/client";

const NASH_SAMPLE = 200;
const CANDIDATES = 30;
/** From this time on it closes the gap to the Nash point unprompted. */
const CLOSING_TIME = 0.9;
/** From this time on it accepts an offer that no recent one beats. */
const LATE = 0.98;

const mirror = defineOffering(({ profile, outcomes, history, opponents, models, choose }) => {
  const high = profile.utility(outcomes.best());
  const sample = [outcomes.best(), ...outcomes.within(profile.reservation, high, NASH_SAMPLE)];
  let nash = high;
  let nextEstimate = 1;

  /** Never under half its best utility, in case the model is wrong. */
  function estimateNash(): number {
    const theirs = sample.map((bid) => models!.utility(bid));
    const worst = Math.min(...theirs);
    const products = sample.map((bid, i) => (profile.utility(bid) - profile.reservation) * (theirs[i]! - worst));
    return Math.max(high / 2, profile.utility(sample[products.indexOf(Math.max(...products))]!));
  }

  /** How far the opponent has come from its first offer towards the Nash point, from 0 to 1. */
  function approach(seat: number): number {
    const { first, best } = history.of(seat);
    if (!first || !best) return 0;
    return nash > first.utility ? Math.min(1, (best.utility - first.utility) / (nash - first.utility)) : 1;
  }

  return {
    offer({ time }) {
      const heard = history.others.offers.length;
      if (heard >= nextEstimate) [nash, nextEstimate] = [estimateNash(), 1.2 * heard];
      const mirrored = Math.min(...opponents.map(approach));
      const urgency = Math.max((1 - profile.discount) / 2, (time - CLOSING_TIME) / (1 - CLOSING_TIME));
      const target = high - (high - nash) * (mirrored + (1 - mirrored) * urgency);
      // Lowest first, so that it concedes even where the model cannot tell the bids apart.
      const bid = choose([...outcomes.within(target, high, CANDIDATES).reverse(), outcomes.best()]);
      const received = history.others.best;
      return received && received.utility >= profile.utility(bid) ? received.bid : bid;
    },
  };
});

export default defineBoaAgent(
  ({ deadline }) => {
    // However few the rounds, the last one must count as late.
    const t = "rounds" in deadline ? Math.min(LATE, (deadline.rounds - 0.5) / (deadline.rounds + 1)) : LATE;
    return { offering: mirror, acceptance: acceptances.combi.with({ t }), model: models.bayesian };
  },
  { description: "After Nice Tit for Tat: moves as far towards the estimated Nash point as its opponents have." },
);
