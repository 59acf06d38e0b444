import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(({ profile, outcomes }) => ({
  act({ offer, time }) {
    const target = 1 - 0.4 * time ** 5;
    if (offer && profile.utility(offer) >= target) return accept();
    return propose(outcomes.nearest(target));
  },
}));
