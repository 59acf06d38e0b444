import { defineAcceptance, defineBoaAgent, defineOffering, models } from "negotiation-arena/client";

const WINDOW = 0.02;
const CANDIDATES = 30;

/** The share of its range that it has given up. A discount brings the deadline that it plays to forward. */
function conceded(time: number, discount: number, e: number): number {
  return Math.min(1, time / discount) ** (1 / e);
}

export default defineBoaAgent(
  ({ params }) => ({
    model: models.frequency,
    offering: defineOffering(({ profile, outcomes, history, deadline, random, choose }) => {
      const high = profile.utility(outcomes.best());
      const low = Math.min(high, Math.max(params.min * high, profile.reservation));
      return {
        offer({ round, time }) {
          // Time stops short of 1 under rounds, where most of its concession would never come.
          const progress = "rounds" in deadline ? round / deadline.rounds : time;
          const target = high - (high - low) * conceded(progress, profile.discount, params.e);
          const received = history.others.best;
          if (received && received.utility >= target) return received.bid;
          const similar = outcomes.within(target, target + WINDOW, CANDIDATES);
          // Half of them are drawn, so that it does not insist on one bid that its model overrates.
          const drawn = similar.filter(() => random.number() < 0.5);
          return choose([...drawn, similar.at(-1) ?? outcomes.randomAbove(target, random)]);
        },
      };
    }),
    acceptance: defineAcceptance(({ profile, history }) => ({
      decide({ offer }, next) {
        const lowest = Math.min(profile.utility(next), history.own.worst?.utility ?? Infinity);
        return profile.utility(offer) >= Math.max(lowest, profile.reservation) ? "accept" : "reject";
      },
    })),
  }),
  {
    description: "After HardHeaded: concedes only at the very end, with bids that a frequency model picks.",
    parameters: {
      e: { description: "The smaller it is, the later it concedes.", default: 0.02, min: 0.001 },
      min: {
        description: "The share of its best utility at which it stops conceding.",
        default: 0.585,
        min: 0,
        max: 1,
      },
    },
  },
);
