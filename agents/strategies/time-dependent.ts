import { type Agent, accept, defineAgent, propose } from "negotiation-arena/client";

/**
 * Faratin's time-dependent tactic, as Genius's TimeDependentAgent plays it. The target falls from the best utility
 * to the larger of the worst utility and the reservation value. The agent offers the bid nearest the target, and
 * accepts an offer that is at least as good as that bid.
 */
export function timeDependentAgent(e: number, description: string): Agent {
  return defineAgent(
    ({ profile, outcomes, params }) => {
      const high = profile.utility(outcomes.best());
      const low = Math.max(profile.utility(outcomes.worst()), profile.reservation);
      return {
        act({ offer, time }) {
          const conceded = params.e === 0 ? params.k : params.k + (1 - params.k) * time ** (1 / params.e);
          const bid = outcomes.nearest(low + (high - low) * (1 - conceded));
          return offer && profile.utility(offer) >= profile.utility(bid) ? accept() : propose(bid);
        },
      };
    },
    {
      description,
      // A session holds little more than its history, so many fit in one process.
      sessions: 256,
      parameters: {
        e: { description: "Below 1 it concedes late, above 1 early, and at 0 never.", default: e, min: 0 },
        k: { description: "The share of its range that it concedes from the start.", default: 0, min: 0, max: 1 },
      },
    },
  );
}
