import { timeDependentAgent } from "./strategies/time-dependent.ts";

export default timeDependentAgent(1, "Concedes at a steady rate.");
