import { accept, defineAgent, nameBid, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ domain, profile, outcomes, history, params, log }) => ({
    act({ offer, time, roundsLeft }) {
      const floor = Math.max(params.floor, profile.reservation);
      const target = roundsLeft === 0 ? profile.reservation : 1 - (1 - floor) * time ** 5;
      if (offer && profile.utility(offer) >= target) return accept();
      // The opponent is likely to take a bid that it made itself.
      const { best } = history.others;
      if (best && best.utility >= target) return propose(best.bid);
      return propose(outcomes.nearest(Math.max(target, floor)));
    },
    finish({ agreement }) {
      log(agreement ? nameBid(domain, agreement) : "no deal");
    },
  }),
  { parameters: { floor: { description: "The utility that it concedes to.", default: 0.6, min: 0, max: 1 } } },
);
