import { type GenerateOptions, generateScenario, type Scenario } from "@arena/domain";
import { InputError } from "../errors.ts";
import { derive } from "../tournament/seeds.ts";

/**
 * A scenario from a user's options. Users count their seeds up, and the generator's draws from neighbouring seeds are
 * correlated, so the seed is hashed first.
 */
export function generatedScenario(options: GenerateOptions): Scenario {
  const { seed, name = `generated-${seed}` } = options;
  try {
    if (seed === undefined) return generateScenario(options);
    return generateScenario({ ...options, name, seed: derive(String(seed), "scenario").readUInt32BE() });
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}
