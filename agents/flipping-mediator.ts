import { defineAgent } from "negotiation-arena/client";
import { flipping } from "./strategies/flipping.ts";

export default defineAgent(({ domain, random }) => flipping(domain, random), {
  description: "Proposes random bids until all accept one, then changes one issue of the accepted bid at a time.",
  role: "mediator",
  protocols: ["mediator"],
});
