import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, random, params }) => {
    const target = Math.max(params.min, profile.reservation);
    return {
      act({ offer }) {
        if (offer && profile.utility(offer) >= target) return accept();
        return propose(outcomes.randomAbove(target, random));
      },
    };
  },
  {
    description: "Offers random bids above a fixed utility, and accepts any offer above it.",
    parameters: { min: { description: "The least utility that it offers and accepts.", default: 0.8 } },
  },
);
