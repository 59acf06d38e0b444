import { createRandom, defineAgent } from "negotiation-arena/client";
import { flipping } from "./strategies/flipping.ts";

export default defineAgent(({ domain, params }) => flipping(domain, createRandom(params.seed)), {
  description: "The flipping mediator with the same random numbers in every session, for testing.",
  role: "mediator",
  protocols: ["mediator"],
  parameters: { seed: { description: "Takes the place of the session's seed.", default: 0, min: 0, max: 0xffff_ffff } },
});
