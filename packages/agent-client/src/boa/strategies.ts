import type { Bid } from "@arena/domain";
import { defineModelStrategy, type OpponentModels } from "./component.ts";

const t = { description: "The normalised time after which the model stops learning.", default: 1, min: 0 };

/** The sort is stable, so among bids that the opponents like equally the party's own order stands. */
function bestForOpponents(bids: readonly Bid[], models: OpponentModels, count: number): Bid[] {
  return bids
    .map((bid) => ({ bid, utility: models.utility(bid) }))
    .sort((a, b) => b.utility - a.utility)
    .slice(0, count)
    .map(({ bid }) => bid);
}

export const none = defineModelStrategy(() => ({ choose: (bids) => bids[0]! }), {
  description: "Lets the model learn, and bids as if there were none.",
});

export const bestBid = defineModelStrategy(
  ({ models, params }) => ({
    choose: (bids) => bestForOpponents(bids, models, 1)[0]!,
    mayUpdate: ({ time }) => time <= params.t,
  }),
  { description: "Offers the bid that the opponents should like most.", parameters: { t } },
);

export const bestOfN = defineModelStrategy(
  ({ models, params, random }) => ({
    choose: (bids) => random.pick(bestForOpponents(bids, models, params.n)),
    mayUpdate: ({ time }) => time <= params.t,
  }),
  {
    description: "Offers a random one of the n bids that the opponents should like most.",
    parameters: { n: { description: "How many bids it draws from.", default: 3, min: 1 }, t },
  },
);
