import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, uncertainty, params }) => {
    let questions = 0;
    return {
      async act({ offer, time }) {
        const high = profile.utility(outcomes.best());
        const target = high - (high - profile.reservation) * time ** 5;
        // A ranking is worth most just before committing: for the offer if it looks acceptable, else for its own bid.
        const candidate = offer && profile.utility(offer) >= target ? offer : outcomes.nearest(target);
        if (
          uncertainty &&
          questions < params.questions &&
          uncertainty.bother + uncertainty.elicitationCost <= params.budget
        ) {
          const known = uncertainty.ranking.length;
          await uncertainty.elicit(candidate);
          questions += uncertainty.ranking.length - known;
        }
        if (offer && profile.utility(offer) >= target) return accept();
        return propose(outcomes.nearest(target));
      },
    };
  },
  {
    description: "Concedes late. Under uncertainty it has a bid ranked before it offers or accepts it.",
    parameters: {
      budget: { description: "The most bother that it runs up in a session.", default: 0.05, min: 0 },
      questions: { description: "The most bids that it has ranked in a session.", default: 30, min: 0 },
    },
  },
);
