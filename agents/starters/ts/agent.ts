import { accept, defineAgent, propose } from "negotiation-arena/client";

// This function runs at the start of each session. Keep a session's state inside it.
export default defineAgent(
  ({ profile, outcomes, params, random }) => {
    const best = profile.utility(outcomes.best());
    const least = Math.max(profile.reservation, 0.6 * best);
    return {
      act({ offer, time }) {
        const target = best - (best - least) * time ** params.patience;
        if (offer && profile.utility(offer) >= target) return accept();
        return propose(outcomes.randomAbove(target, random));
      },
    };
  },
  {
    description: "Holds out for most of the session, then concedes",
    parameters: { patience: { description: "The higher, the later it concedes", default: 5, min: 0.1 } },
    // One process may play this many sessions at once. Take it out if your sessions share anything that changes.
    sessions: 64,
  },
);
