import { defineAcceptance } from "negotiation-arena/client";

export default defineAcceptance(
  ({ profile, history, params }) => ({
    decide({ offer, time }, next) {
      const utility = profile.utility(offer);
      const aboveAverage = utility > Math.max(history.others.meanUtility ?? 1, profile.reservation);
      return utility >= profile.utility(next) || (time >= params.t && aboveAverage) ? "accept" : "reject";
    },
  }),
  { parameters: { t: { description: "From when an above-average offer will do.", default: 0.9, min: 0, max: 1 } } },
);
