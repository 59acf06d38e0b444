import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, random }) => ({
    act({ offer }) {
      const bid = outcomes.randomAbove(profile.reservation, random);
      return offer && profile.utility(offer) >= profile.utility(bid) ? accept() : propose(bid);
    },
  }),
  { description: "Draws a random bid above its reservation value, and offers it unless the offer is as good." },
);
