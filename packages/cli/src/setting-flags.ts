// Makes a flag from each declared setting.

import { defaultTextOf, type Setting, type SettingTable } from "@arena/core/settings/setting";
import { type Command, InvalidArgumentError, Option } from "commander";
import { each, numberFromZero, positiveNumber, wholeNumber } from "./flags.ts";

const flagOf = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function checkedText({ schema }: Setting): (text: string) => unknown {
  return (text) => {
    const { data, error } = schema.safeParse(text);
    if (!error) return data;
    if (/^\s*\d+\s*$/.test(text) && schema.safeParse(Number(text)).success) return Number(text);
    const { message } = error.issues[0]!;
    throw new InvalidArgumentError(`${message[0]!.toUpperCase()}${message.slice(1)}.`);
  };
}

function optionOf(name: string, setting: Setting): Option {
  const { kind, help, value, choices = {}, min = 1 } = setting;
  const usual = defaultTextOf(setting);
  const remark = kind === "list" ? " (repeatable)" : usual ? ` (default: ${usual})` : "";
  const option = new Option(`--${flagOf(name)}${kind === "switch" ? "" : ` <${value}>`}`, help + remark);
  // Commander would otherwise read --no-deal as the negation of a flag --deal.
  option.negate = false;
  if (kind === "switch") return option;
  if (kind === "choice") return option.choices(Object.keys(choices));
  if (kind === "list") return option.argParser(each);
  const number = min === 0 ? numberFromZero : positiveNumber;
  return option.argParser({ integer: wholeNumber(min), number, text: checkedText(setting) }[kind]);
}

/** Turns off a switch that a file or a league has turned on. */
function oppositeOf(name: string): Option {
  const flag = flagOf(name);
  const help = `turn off a file's or a league's --${flag}`;
  if (flag.startsWith("no-")) return new Option(`--${flag.slice(3)}`, help).implies({ [name]: false });
  return new Option(`--no-${flag}`, help);
}

/** No flag has a default value, so one that is not given leaves a file's setting alone. */
export function addSettingFlags(command: Command, table: SettingTable, heading?: string): Command {
  for (const [name, setting] of Object.entries(table)) {
    const option = optionOf(name, setting);
    command.addOption(heading ? option.helpGroup(heading) : option);
  }
  return command;
}

/** Adds the opposite of each of the table's switches. */
export function addOppositeFlags(command: Command, table: SettingTable, heading: string): Command {
  for (const [name, { kind }] of Object.entries(table)) {
    if (kind === "switch") command.addOption(oppositeOf(name).helpGroup(heading));
  }
  return command;
}
