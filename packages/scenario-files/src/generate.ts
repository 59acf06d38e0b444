import { type GenerateOptions, generateScenario, type Scenario } from "@arena/domain";
import { InputError } from "@arena/text/errors";

/** A scenario from a user's options, of which a wrong one is bad input. */
export function generatedScenario(options: GenerateOptions): Scenario {
  try {
    return generateScenario(options);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}
