import { InputError } from "@arena/text/errors";
import type { Command, Option } from "commander";
import { each } from "./flags.ts";
import { warn } from "./output.ts";

const isRepeatable = ({ variadic, parseArg, description }: Option): boolean =>
  variadic || parseArg === each || description.includes("(repeatable)");

/**
 * Commander keeps the last of a flag's values. Scripts rely on that to override their own defaults, so a second,
 * different value is only a warning. A second mediator is refused, since it reads as one more agent at the table.
 */
export function watchRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!(option.required || option.optional) || isRepeatable(option)) continue;
    const given = new Set<string | null>();
    command.on(`option:${option.name()}`, (value: string | null) => {
      if (given.add(value).size === 1) return;
      const values = [...given].map((text) => (text === null ? "none" : JSON.stringify(text)));
      const problem = `${option.long} takes one value, but was given ${values.join(" and ")}`;
      if (option.long === "--mediator") throw new InputError(`${problem}; leave one out`);
      warn(`${problem}; the last one counts`);
    });
  }
  for (const subcommand of command.commands) watchRepeatedFlags(subcommand);
}
