import { timeDependentAgent } from "./strategies/time-dependent.ts";

export default timeDependentAgent(0, "Offers its best bid and never concedes.");
