import type { Scenario } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { writeGenius } from "./genius/write.ts";
import { writeGeniusWeb } from "./geniusweb/write.ts";
import { LIMITS } from "./limits.ts";
import { quote } from "./messages.ts";
import { nativeJson, nativeYaml } from "./native/write.ts";
import { itemsFault } from "./size.ts";
import { fileStem, type Inexpressible, type WrittenFile } from "./writer.ts";

export const SCENARIO_FORMATS = ["native", "native-json", "genius", "geniusweb"] as const;
export type ScenarioFormat = (typeof SCENARIO_FORMATS)[number];

function refusal(format: string): (profile: string) => Inexpressible {
  return (profile) => (what) => {
    throw new InputError(
      `${format} cannot express profile ${quote(profile)}: it has ${what}. Change that, or use the native format, which holds any scenario.`,
    );
  };
}

function filesOf(scenario: Scenario, format: ScenarioFormat): WrittenFile[] {
  if (format === "genius") return writeGenius(scenario, refusal("Genius XML"));
  if (format === "geniusweb") return writeGeniusWeb(scenario, refusal("GeniusWeb JSON"));
  const stem = fileStem(scenario.name);
  return [
    format === "native"
      ? { name: `${stem}.yaml`, text: nativeYaml(scenario) }
      : { name: `${stem}.json`, text: nativeJson(scenario) },
  ];
}

/** Files that load again with the same utilities, the domain's first. Throws an InputError where the format falls short. */
export function writeScenario(scenario: Scenario, format: ScenarioFormat): WrittenFile[] {
  const files = filesOf(scenario, format);
  for (const { name, text } of files) {
    const tooLarge =
      Buffer.byteLength(text) > LIMITS.fileBytes && `the file is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`;
    const fault = tooLarge || itemsFault(text, format === "genius");
    if (fault) throw new InputError(`${name} would not load again: ${fault}; use fewer profiles or values`);
  }
  return files;
}
