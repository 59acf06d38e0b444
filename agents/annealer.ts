import { defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, random, params }) => ({
    act: () => propose(outcomes.best()),
    vote({ offer, standing, time }) {
      const utility = profile.utility(offer);
      if (utility < profile.reservation) return false;
      const loss = standing ? profile.utility(standing) - utility : 0;
      return loss <= 0 || random.number() < Math.exp(-loss / (params.temperature * (1 - time)));
    },
  }),
  {
    description: "A hill climber that also votes for a worse bid, less often the greater the loss and the later it is.",
    protocols: ["mediator", "feedback"],
    parameters: {
      temperature: {
        description: "The loss that it takes 37% of the time at the start. It falls to 0 at the deadline.",
        default: 0.1,
        min: 0,
      },
    },
  },
);
