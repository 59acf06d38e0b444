import type { Command } from "commander";
import { type BuiltInAgent, builtInAgents } from "../../parties/catalogue.ts";
import { table } from "../../reports/terminal.ts";
import { print, printJson } from "../output.ts";

function describe({ description, protocols, parameters }: BuiltInAgent): string {
  const defaults = parameters.map(({ name, default: usual }) => `${name}=${usual ?? "?"}`).join(",");
  return [description, protocols && `Plays ${protocols.join(", ")}.`, defaults && `[${defaults}]`]
    .filter(Boolean)
    .join(" ");
}

export function define(command: Command): void {
  command.option("--json", "print the list as JSON").action(({ json }: { json?: boolean }) => {
    const agents = builtInAgents();
    const list = (title: string, role: BuiltInAgent["role"]): string =>
      table<BuiltInAgent>(
        [
          { title, cell: ({ name }) => name },
          { title: "description [parameters]", cell: describe },
        ],
        agents.filter((agent) => agent.role === role),
      );
    if (json) printJson(agents);
    else print(`${list("agent", "party")}\n\n${list("mediator", "mediator")}`);
  });
}
