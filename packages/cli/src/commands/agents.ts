import { builtInComponents, COMPONENT_KINDS } from "@arena/core/agents/boa";
import { type BuiltInAgent, builtInAgents } from "@arena/core/agents/catalogue";
import { FRAMEWORKS, type Framework } from "@arena/core/agents/frameworks/names";
import { namedFrameworks, surveyFrameworks } from "@arena/core/agents/frameworks/survey";
import { table } from "@arena/text/terminal";
import type { Command } from "commander";
import { print, printJson, warn } from "../output.ts";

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

/** A class of another framework, with the fields of a built-in agent. Its protocols and parameters show only when it runs. */
type FrameworkEntry = BuiltInAgent & { readonly framework: Framework };

/** The classes of the frameworks that --genius and --python lead to. */
async function frameworkEntries(): Promise<FrameworkEntry[]> {
  const statuses = await surveyFrameworks(namedFrameworks());
  // One Python seldom has both of its frameworks, so a problem is told only if it has neither.
  const hasPython = statuses.some((status) => status.framework !== "genius" && "classes" in status);
  return statuses.flatMap(({ framework, ...status }) => {
    if ("problem" in status) {
      if (framework === "genius" || !hasPython) warn(status.problem);
      return [];
    }
    const description = `${FRAMEWORKS[framework]} ${status.version}`;
    const common = { description, protocols: null, parameters: [], framework };
    return status.classes.map((each) => ({ name: `${framework}:${each.class}`, role: each.role, ...common }));
  });
}

function listAgents(bridged: readonly FrameworkEntry[]): string {
  const withRole = (wanted: BuiltInAgent["role"]): Entry[] => builtInAgents().filter(({ role }) => role === wanted);
  const columns = [
    { title: "class of another framework", cell: ({ name }: FrameworkEntry): string => name },
    { title: "role", cell: ({ role }: FrameworkEntry): string => role },
    { title: "from", cell: ({ description }: FrameworkEntry): string => description },
  ];
  const others =
    bridged.length > 0
      ? table(columns, bridged)
      : "With --genius or --python, the classes of Genius, GeniusWeb and NegMAS are listed too.";
  const hint = '"arena agents --components" lists what the agent boa can be made of.';
  return [list("agent", withRole("party")), list("mediator", withRole("mediator")), others, hint].join("\n\n");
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
    .action(async ({ components, json }: Flags) => {
      const bridged = components ? [] : await frameworkEntries();
      if (json) printJson(components ? COMPONENT_KINDS.flatMap(builtInComponents) : [...builtInAgents(), ...bridged]);
      else print(components ? listComponents() : listAgents(bridged));
    });
}
