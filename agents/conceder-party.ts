import { multilateralTimeDependentAgent } from "./strategies/multilateral-time-dependent.ts";

export default multilateralTimeDependentAgent(
  2,
  "After Genius's ConcederNegotiationParty: concedes early, and past its reservation value.",
);
