import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(({ profile, outcomes, memory }) => {
  const floor = typeof memory.data === "number" ? memory.data : 0.9;
  return {
    act({ offer, time }) {
      const target = 1 - (1 - floor) * time ** 5;
      return offer && profile.utility(offer) >= target ? accept() : propose(outcomes.nearest(target));
    },
    finish({ agreement }) {
      memory.save(agreement ? Math.min(1, floor + 0.02) : Math.max(profile.reservation, floor - 0.1));
    },
  };
});
