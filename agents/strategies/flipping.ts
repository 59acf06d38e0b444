import {
  type Bid,
  type Callbacks,
  type Domain,
  entryAt,
  positionOf,
  propose,
  type Random,
  randomBid,
  valueCount,
} from "negotiation-arena/client";

/** The bid with one issue, drawn at random, set to another of its values. */
function flipOneIssue(domain: Domain, bid: Bid, random: Random): Bid {
  const open = [...domain.issues.entries()].filter(([, issue]) => valueCount(issue) > 1);
  if (open.length === 0) return bid;
  const [index, issue] = random.pick(open);
  const drawn = random.integer(0, valueCount(issue) - 2);
  return bid.with(index, entryAt(issue, drawn < positionOf(issue, bid[index]!) ? drawn : drawn + 1));
}

/** Klein's single-text mediator: random bids until all accept one, then small changes to the last accepted bid. */
export function flipping(domain: Domain, random: Random): Callbacks {
  return {
    act: ({ standing }) => propose(standing ? flipOneIssue(domain, standing, random) : randomBid(domain, random)),
  };
}
