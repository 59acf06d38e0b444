import { type Bid, defineBoaAgent, type Estimator, type Issue } from "negotiation-arena/client";

/** From 0 for equal values to 1 for those furthest apart. */
function difference(issue: Issue, a: number, b: number): number {
  if (a === b) return 0;
  return issue.kind === "discrete" ? 1 : Math.abs(a - b) / (issue.max - issue.min);
}

/** The ranked bids get evenly spaced utilities. Any other is worth the mean of those closest to it. */
const closestRankedBid: Estimator = ({ issues }, { ranking, worstUtility, bestUtility }) => {
  const step = (bestUtility - worstUtility) / Math.max(1, ranking.length - 1);
  return (bid: Bid) => {
    let [least, ranks, count] = [Infinity, 0, 0];
    for (const [rank, ranked] of ranking.entries()) {
      const distance = issues.reduce((sum, issue, i) => sum + difference(issue, bid[i]!, ranked[i]!), 0);
      if (distance < least) [least, ranks, count] = [distance, 0, 0];
      if (distance === least) [ranks, count] = [ranks + rank, count + 1];
    }
    return worstUtility + (step * ranks) / count;
  };
};

export default defineBoaAgent(
  {},
  {
    description: "Concedes late. Under uncertainty it rates a bid by the closest ranked bids.",
    estimate: closestRankedBid,
  },
);
