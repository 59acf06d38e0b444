import { join } from "node:path";
import type { Scenario } from "../../packages/domain/src/index.ts";
import { writeScenario } from "../../packages/scenario-files/src/write.ts";
import { scratch } from "./scratch.ts";

/** The path of a native file that holds this scenario. */
export function scenarioFile(scenario: Scenario) {
  const [{ name, text }] = writeScenario(scenario, "native");
  return join(scratch({ [name]: text }), name);
}
