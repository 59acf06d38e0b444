import { defineAcceptance, defineBoaAgent, offerings } from "negotiation-arena/client";

const asGoodAsAnyOwnBid = defineAcceptance(({ profile, history }) => ({
  decide({ offer }, next) {
    const lowest = Math.min(profile.utility(next), history.own.worst?.utility ?? Infinity);
    return profile.utility(offer) >= Math.max(lowest, profile.reservation) ? "accept" : "reject";
  },
}));

export default defineBoaAgent(
  { offering: offerings.micro, acceptance: asGoodAsAnyOwnBid },
  {
    description: "After de Jonge's MiCRO: concedes by one bid for each new bid of its opponents, and ignores the time.",
    protocols: ["saop", "amop", "majority"],
  },
);
