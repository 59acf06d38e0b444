import { acceptances, defineBoaAgent, models, offerings, strategies } from "negotiation-arena/client";

export default defineBoaAgent(
  {
    offering: offerings.timeDependent.with({ e: 0.2 }),
    acceptance: acceptances.uncertain,
    model: models.frequency,
    strategy: strategies.bestBid,
  },
  { description: "A BOA party: concedes late, and picks bids that a frequency model says its opponents like." },
);
