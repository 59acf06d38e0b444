import { builtInComponents, COMPONENT_KINDS } from "@arena/core/agents/boa";
import { type BuiltInAgent, builtInAgents } from "@arena/core/agents/catalogue";
import { table } from "@arena/text/terminal";
import type { Command } from "commander";
import { print, printJson } from "../output.ts";

type Entry = Pick<BuiltInAgent, "name" | "description" | "parameters"> & Partial<Pick<BuiltInAgent, "protocols">>;

interface Flags {
  readonly components?: boolean;
  readonly json?: boolean;
}

/** A row for each entry, and under it one for each parameter. */
function list(title: string, entries: readonly Entry[]): string {
  const rows = entries.flatMap(({ name, description, protocols, parameters }) => [
    [name, protocols ? `${description} Plays ${protocols.join(", ")}.` : description],
    ...parameters.map((parameter) => ["", `  ${parameter.name}=${parameter.default}: ${parameter.description}`]),
  ]);
  const columns = [title, "description, and parameters with their defaults"].map((heading, i) => ({
    title: heading,
    cell: (row: string[]): string => row[i]!,
  }));
  return table(columns, rows);
}

function listAgents(): string {
  const withRole = (wanted: BuiltInAgent["role"]): Entry[] => builtInAgents().filter(({ role }) => role === wanted);
  const hint = '"arena agents --components" lists what the agent boa can be made of.';
  return [list("agent", withRole("party")), list("mediator", withRole("mediator")), hint].join("\n\n");
}

function listComponents(): string {
  return COMPONENT_KINDS.map((kind) =>
    list(
      kind,
      builtInComponents(kind).map((each) => (each.default ? { ...each, name: `${each.name} (default)` } : each)),
    ),
  ).join("\n\n");
}

export function define(command: Command): void {
  command
    .option("--components", "list the BOA components instead")
    .option("--json", "print the list as JSON")
    .action(({ components, json }: Flags) => {
      if (json) printJson(components ? COMPONENT_KINDS.flatMap(builtInComponents) : builtInAgents());
      else print(components ? listComponents() : listAgents());
    });
}
