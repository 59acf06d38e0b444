import { acceptances, defineBoaAgent, models, offerings, strategies } from "negotiation-arena/client";

export default defineBoaAgent({
  offering: offerings.timeDependent.with({ e: 0.1, min: 0.5 }),
  acceptance: acceptances.combi,
  model: models.frequency,
  strategy: strategies.bestBid,
});
