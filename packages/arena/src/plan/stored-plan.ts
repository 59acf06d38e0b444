import { ISOLATION_SETTINGS } from "../settings/isolation.ts";
import { PAIRING_SETTINGS } from "../settings/pairing.ts";
import { withRuleDefaults } from "../settings/rules.ts";
import { resolve } from "../settings/setting.ts";
import type { Plan } from "./plan.ts";

/** Reads a stored plan. A setting that is newer than the plan gets its default, which is how the plan was played. */
export function parsePlan(json: string): Plan {
  const plan: Plan = JSON.parse(json);
  return {
    ...plan,
    stages: plan.stages.map((stage) => ({
      ...stage,
      ...resolve(PAIRING_SETTINGS, stage),
      rules: withRuleDefaults(stage.rules),
    })),
    isolation: resolve(ISOLATION_SETTINGS, plan.isolation),
  };
}
