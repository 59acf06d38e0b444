import { timeDependentAgent } from "./strategies/time-dependent.ts";

export default timeDependentAgent(0.2, "Holds out, and concedes only near the deadline.");
