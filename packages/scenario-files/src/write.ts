import type { Scenario } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import type { Writer } from "./format.ts";
import { WRITERS } from "./formats.ts";
import { LIMITS } from "./limits.ts";
import { quote, quoteAll } from "./messages.ts";
import { itemsFault } from "./size.ts";
import type { WrittenFile } from "./writer.ts";

export function writerNamed(name: string): Writer {
  const writer = WRITERS.find((each) => each.name === name);
  if (writer) return writer;
  throw new InputError(`there is no format ${quote(name)}; use one of ${quoteAll(WRITERS.map((each) => each.name))}`);
}

/** Files that load again with the same utilities, the domain's first. Throws an InputError where the format falls short. */
export function writeScenario(scenario: Scenario, format: string): WrittenFile[] {
  const { title, write } = writerNamed(format);
  const files = write(scenario, (profile) => (what) => {
    throw new InputError(
      `${title} cannot express profile ${quote(profile)}: it has ${what}. Change that, or use the native format, which holds any scenario.`,
    );
  });
  for (const { name, text } of files) {
    const tooLarge =
      Buffer.byteLength(text) > LIMITS.fileBytes && `the file is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB`;
    const fault = tooLarge || itemsFault(text, name.endsWith(".xml"));
    if (fault) throw new InputError(`${name} would not load again: ${fault}; use fewer profiles or values`);
  }
  return files;
}
