import { InputError } from "@arena/text/errors";
import type { Command, Option } from "commander";
import { each } from "./flags.ts";

const isRepeatable = ({ variadic, parseArg, description }: Option): boolean =>
  variadic || parseArg === each || description.includes("(repeatable)");

/** Commander would keep the last of a flag's values. This refuses a second, different one, in subcommands too. */
export function refuseRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!(option.required || option.optional) || isRepeatable(option)) continue;
    const given = new Set<string | null>();
    command.on(`option:${option.name()}`, (value: string | null) => {
      if (given.add(value).size === 1) return;
      const values = [...given].map((text) => (text === null ? "none" : JSON.stringify(text)));
      throw new InputError(`${option.long} takes one value, but was given ${values.join(" and ")}; leave one out`);
    });
  }
  for (const subcommand of command.commands) refuseRepeatedFlags(subcommand);
}
