import { accept, defineAgent, propose } from "negotiation-arena/client";

/**
 * The Genius guide's (u − 2ut + 2(t − 1 + s)) / (2t − 1), with s = √((t − 1)² + u(2t − 1)). That is 0/0 at t = 0.5
 * and loses its digits nearby; cancelling 2t − 1 gives the same curve without that gap.
 */
export function acceptanceProbability(utility: number, time: number): number {
  const u = Math.min(Math.max(utility, 0), 1);
  if (u === 0) return 0;
  return (2 * u) / (Math.sqrt((1 - time) ** 2 + u * (2 * time - 1)) + 1 - time) - u;
}

export default defineAgent(
  ({ profile, outcomes, random }) => ({
    act({ offer, time }) {
      if (offer && random.number() < acceptanceProbability(profile.utility(offer), time)) return accept();
      return propose(outcomes.randomAbove(profile.reservation, random));
    },
  }),
  {
    description:
      "After Genius's SimpleAgent: bids at random, and accepts more readily the better and later an offer is.",
  },
);
