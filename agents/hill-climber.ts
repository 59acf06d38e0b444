import { defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes }) => ({
    act: () => propose(outcomes.best()),
    vote: ({ offer, standing }) =>
      profile.utility(offer) >= (standing ? profile.utility(standing) : profile.reservation),
  }),
  {
    description: "Votes for a bid only when it is as good as the standing agreement, and gives honest feedback.",
    protocols: ["mediator", "feedback"],
  },
);
