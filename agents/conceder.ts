import { timeDependentAgent } from "./strategies/time-dependent.ts";

export default timeDependentAgent(2, "Concedes most at the start.");
