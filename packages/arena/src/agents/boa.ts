// The agent `boa` is composed by its parameters, so they are checked here, against the catalogue of components.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ParameterSpec, Params } from "@arena/protocol-schema";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { nameWithParams, parseAgent } from "./agent-spec.ts";
import { GENIUS_BOA, geniusBoaComponents } from "./frameworks/genius-boa.ts";
import { parameterProblem } from "./seat-check.ts";
import type { AgentSource, FoundAgent } from "./source.ts";

export const COMPONENT_KINDS = ["offering", "acceptance", "model", "strategy"] as const;
export type ComponentKind = (typeof COMPONENT_KINDS)[number];

interface BuiltInComponent {
  readonly kind: ComponentKind;
  readonly name: string;
  readonly description: string;
  /** Whether `boa` takes it when no other of its kind is named. */
  readonly default: boolean;
  readonly parameters: readonly ParameterSpec[];
}

interface Choice {
  readonly kind: ComponentKind;
  readonly name: string;
  readonly params: Params;
}

/** The wire protocol's limits on the acceptance conditions that a party reports. */
const MOST_CONDITIONS = 1000;
const LONGEST_CONDITION = 200;
const FILE = /[\\/]|\.[cm]?[jt]s$/i;

let catalogue: BuiltInComponent[] | undefined;

export function builtInComponents(kind: ComponentKind): BuiltInComponent[] {
  catalogue ??= JSON.parse(readFileSync(installedPath("dist/agents/components.json"), "utf8"));
  return catalogue!.filter((component) => component.kind === kind);
}

function refuse(problem: string): never {
  throw new InputError(`agent boa: ${problem}`);
}

function choiceOf(kind: ComponentKind, params: Params): Choice {
  const own = Object.entries(params).filter(([name]) => name.startsWith(`${kind}.`));
  return {
    kind,
    name: String(params[kind] ?? builtInComponents(kind).find((component) => component.default)!.name),
    params: Object.fromEntries(own.map(([name, value]) => [name.slice(kind.length + 1), value])),
  };
}

/** `next:b=0..0.1/0.05+const:c=0.8` is four conditions. */
function conditionsOf(multi: string): Choice[] {
  const conditions = multi.split("+").flatMap((condition) => {
    const [name, ...settings] = condition.split(":");
    if (settings.some((setting) => !/^[^=]+=./.test(setting))) {
      refuse(`multi cannot use "${condition}"; write it as in multi=next:a=1:b=0..0.1/0.01+const:c=0.8`);
    }
    const specs = parseAgent(settings.length > 0 ? `${name}:${settings.join(",")}` : name!);
    return specs.map(({ params }): Choice => ({ kind: "acceptance", name: name!, params }));
  });
  if (conditions.length > MOST_CONDITIONS) {
    refuse(`multi has ${conditions.length} conditions, and at most ${MOST_CONDITIONS} are allowed; take wider steps`);
  }
  return conditions;
}

function labelOf({ name, params }: Choice): string {
  const label = nameWithParams(name, params).replaceAll(",", ":");
  if (label.length > LONGEST_CONDITION) refuse(`"${label}" in multi is longer than ${LONGEST_CONDITION} characters`);
  return label;
}

function checkBuiltIn({ kind, name, params }: Choice): void {
  const components = builtInComponents(kind);
  const component = components.find((each) => each.name === name);
  if (!component) {
    const names = components.map((each) => each.name).join(", ");
    refuse(`there is no ${kind} "${name}"; choose from ${names}, or name a file such as ./mine.ts`);
  }
  for (const [parameter, value] of Object.entries(params)) {
    const problem = parameterProblem(parameter, value, component.parameters);
    if (problem) refuse(`the ${kind} ${name} ${problem}`);
  }
}

function choicesOf(params: Params): Choice[] {
  for (const name of Object.keys(params)) {
    const kind = COMPONENT_KINDS.find((each) => name === each || name.startsWith(`${each}.`));
    if (!kind && name !== "multi") {
      refuse(
        `there is no parameter "${name}"; it has ${COMPONENT_KINDS.join(", ")} and multi, and offering.e and the like`,
      );
    }
    if (kind === "acceptance" && "multi" in params) refuse(`multi takes the place of acceptance; leave "${name}" out`);
  }
  return COMPONENT_KINDS.flatMap((kind) =>
    kind === "acceptance" && "multi" in params ? conditionsOf(String(params.multi)) : choiceOf(kind, params),
  );
}

function locate({ kind, name }: Choice, find: (target: string) => FoundAgent): string {
  try {
    const { source } = find(name);
    if (source.kind === "file") return source.path;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return refuse(`the ${kind} ${name} is not a .ts, .js or .mjs file that exists`);
}

/**
 * For `boa`: checks the parameters, writes out the ranges in `multi`, and adds the authors' files that they name to the
 * source. For `genius:boaparty`: moves the components into the source. Any other agent passes through.
 * Component files are looked up with `find`, so a server that restricts agents to its library restricts components too.
 */
export function composeBoa(
  source: AgentSource,
  params: Params,
  find: (target: string) => FoundAgent,
): { source: AgentSource; params: Params } {
  if (source.kind === "framework" && source.framework === "genius" && source.class === GENIUS_BOA) {
    return { source: { ...source, boa: geniusBoaComponents(params) }, params: {} };
  }
  if (source.kind !== "built-in" || source.name !== "boa") return { source, params };
  const choices = choicesOf(params);
  const components: Record<string, string> = {};
  for (const choice of choices) {
    // A condition's whole label is its key, so that the agent can check its parameters as it starts.
    const inMulti = choice.kind === "acceptance" && "multi" in params;
    const key = inMulti ? `multi=${labelOf(choice)}` : `${choice.kind}=${choice.name}`;
    if (FILE.test(choice.name)) components[key] ??= locate(choice, find);
    else checkBuiltIn(choice);
  }
  const conditions = choices.filter(({ kind }) => kind === "acceptance");
  return {
    source: Object.keys(components).length > 0 ? { ...source, components } : source,
    params: "multi" in params ? { ...params, multi: conditions.map(labelOf).join("+") } : params,
  };
}

/** Writes the script that joins authors' component files into one agent, and returns its path. */
export function writeBoaScript(components: Readonly<Record<string, string>>, workspace: string): string {
  const files = Object.entries(components);
  const script = [
    'import { selectableBoaAgent } from "negotiation-arena/client";',
    ...files.map(([, path], i) => `import * as file${i} from ${JSON.stringify(path)};`),
    `export default selectableBoaAgent({ ${files.map(([name], i) => `${JSON.stringify(name)}: file${i}.default`)} });`,
  ];
  const path = join(mkdtempSync(join(workspace, "boa-")), "arena-boa.mjs");
  writeFileSync(path, script.join("\n"));
  return path;
}
