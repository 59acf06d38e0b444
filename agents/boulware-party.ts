import { multilateralTimeDependentAgent } from "./strategies/multilateral-time-dependent.ts";

export default multilateralTimeDependentAgent(
  0.2,
  "After Genius's BoulwareNegotiationParty: concedes late, and past its reservation value.",
);
