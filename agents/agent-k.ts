import { accept, defineAgent, propose } from "negotiation-arena/client";

export default defineAgent(
  ({ profile, outcomes, history, random, params }) => {
    const high = profile.utility(outcomes.best());
    // The published formulas are for utilities from 0 to 1.
    const share = (utility: number): number => (high > 0 ? Math.min(Math.max(utility / high, 0), 1) : 1);
    let [count, sum, squares] = [0, 0, 0];

    /** The best that the others are expected to offer, and the target that falls towards it. */
    function forecast(time: number): { expected: number; target: number } {
      const mean = count > 0 ? sum / count : 0;
      const variance = count > 0 ? Math.max(0, squares / count - mean ** 2) : 0;
      // A uniform distribution with this variance would be this wide.
      const width = Math.min(1, Math.sqrt(12 * variance));
      const expected = mean + (1 - mean) * width;
      const patience = 1 + params.tremor + (10 - 2 * params.tremor) * mean;
      const noise = params.tremor * (random.number() - 0.5);
      // It goes at most half the way to an opponent that shows no movement.
      const reciprocity = Math.min(1, 0.5 + width);
      return { expected, target: 1 - reciprocity * (1 - expected) * time ** (patience + noise) };
    }

    return {
      hear({ action }) {
        if (action.type !== "offer") return;
        const utility = share(profile.utility(action.bid));
        count++;
        sum += utility;
        squares += utility ** 2;
      },
      act({ offer, time }) {
        const { expected, target } = forecast(time);
        if (offer && profile.utility(offer) >= profile.reservation) {
          const utility = share(profile.utility(offer));
          const chance = time ** 5 / 5 + (utility - expected) + (utility - target);
          if (utility >= 1 || (utility >= target - time ** 5 / 5 && random.number() < chance)) return accept();
        }
        const least = Math.max(target * high, profile.reservation);
        const received = history.others.best;
        return propose(received && received.utility >= least ? received.bid : outcomes.randomAbove(least, random));
      },
    };
  },
  {
    description: "After AgentK: concedes towards the best offer that the mean and spread of past offers promise.",
    parameters: {
      tremor: { description: "How much its pace of concession wavers at random.", default: 2, min: 0, max: 5 },
    },
  },
);
