import { type Agent, accept, defineAgent, propose } from "negotiation-arena/client";

/**
 * After Genius's multilateral time-dependent parties, which differ from its bilateral agents: the target falls from 1
 * to 0 whatever the profile and its reservation value, and only an offer that beats the next bid is accepted.
 */
export function multilateralTimeDependentAgent(e: number, description: string): Agent {
  return defineAgent(
    ({ profile, outcomes, deadline, params }) => {
      const firstRoundTime = "rounds" in deadline ? 1 / (deadline.rounds + 1) : 0;
      return {
        act({ offer, time }) {
          const conceded = params.e === 0 ? 0 : Math.max(0, time - firstRoundTime) ** (1 / params.e);
          const bid = outcomes.nearest(1 - conceded);
          return offer && profile.utility(offer) > profile.utility(bid) ? accept() : propose(bid);
        },
      };
    },
    {
      description,
      parameters: {
        e: { description: "Below 1 it concedes late, above 1 early, and at 0 never.", default: e, min: 0 },
      },
    },
  );
}
