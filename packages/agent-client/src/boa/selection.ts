// The agent `boa`, whose parameters name its components: boa:offering=time-dependent,offering.e=0.2,model=frequency
import type { ParameterSpec, Params } from "@arena/protocol-schema";
import type { Agent } from "../agent.ts";
import * as acceptances from "./acceptances.ts";
import type { Component, ComponentKind } from "./component.ts";
import * as models from "./models.ts";
import * as offerings from "./offerings.ts";
import { type BoaParts, DEFAULT_PARTS, defineBoaAgent, type Part } from "./party.ts";
import * as strategies from "./strategies.ts";

/** The default exports of authors' component files, by what chooses each: `offering=./mine.ts`, `multi=./mine.ts:t=1`. */
type OwnComponents = Readonly<Record<string, Part<ComponentKind> | undefined>>;

const BUILT_IN = { offering: offerings, acceptance: acceptances, model: models, strategy: strategies };

/** Our components of a kind, by their names on the command line. */
export function builtInComponents(kind: ComponentKind): Map<string, Part<ComponentKind>> {
  const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return new Map(Object.entries(BUILT_IN[kind]).map(([name, component]) => [kebab(name), component]));
}

const DEFINERS = { offering: "Offering", acceptance: "Acceptance", model: "Model", strategy: "ModelStrategy" };

function find<K extends ComponentKind>(kind: K, name: string, own: OwnComponents): Component<K> {
  const builtIn = builtInComponents(kind);
  const component = own[`${kind}=${name}`] ?? builtIn.get(name);
  if (component) return component as Component<K>;
  throw new RangeError(`there is no ${kind} "${name}"; choose from ${[...builtIn.keys()].join(", ")}`);
}

function select<K extends ComponentKind>(kind: K, params: Params, own: OwnComponents): Part<K> {
  const component = kind in params ? find(kind, String(params[kind]), own) : (DEFAULT_PARTS[kind] as Component<K>);
  const settings = Object.entries(params).filter(([name]) => name.startsWith(`${kind}.`));
  return component.with(Object.fromEntries(settings.map(([name, value]) => [name.slice(kind.length + 1), value])));
}

function parseValue(text: string): Params[string] {
  if (text === "true" || text === "false") return text === "true";
  return text === "" || Number.isNaN(Number(text)) ? text : Number(text);
}

/** One condition of `multi`, such as `next:a=1:b=0.1`. The arena has already written out any ranges. */
function selectCondition(label: string, own: OwnComponents): Part<"acceptance"> {
  const [name, ...settings] = label.split(":");
  const values = settings.map((setting) => setting.split(/=(.*)/)).map(([key, text = ""]) => [key, parseValue(text)]);
  const component = (own[`multi=${label}`] as Component<"acceptance"> | undefined) ?? find("acceptance", name!, own);
  try {
    return component.with(Object.fromEntries(values));
  } catch (error) {
    throw new RangeError(`${label} in multi: ${(error as Error).message}`);
  }
}

function selectMulti(list: string, own: OwnComponents): Record<string, Part<"acceptance">> {
  return Object.fromEntries(list.split("+").map((label) => [label, selectCondition(label, own)]));
}

function selectParts(params: Params, own: OwnComponents): BoaParts {
  const unknown = Object.keys(params).find((name) => name !== "multi" && !Object.hasOwn(BUILT_IN, name.split(".")[0]!));
  if (unknown) throw new RangeError(`there is no parameter "${unknown}"`);
  return {
    offering: select("offering", params, own),
    model: select("model", params, own),
    strategy: select("strategy", params, own),
    ...("multi" in params
      ? { multi: selectMulti(String(params.multi), own) }
      : { acceptance: select("acceptance", params, own) }),
  };
}

/** Declared so that the arena checks the values for authors' components before play. It checks ours by its catalogue. */
function declaredParameters(own: OwnComponents): ParameterSpec[] {
  const ofComponents = (Object.keys(BUILT_IN) as ComponentKind[]).flatMap((kind) => {
    const ours = [...builtInComponents(kind).values()].flatMap(({ parameters }) =>
      parameters.map(({ name }) => ({ name })),
    );
    const specs = Object.values(own).find((component) => component?.kind === kind)?.parameters ?? ours;
    return [{ name: kind }, ...specs.map((spec) => ({ ...spec, name: `${kind}.${spec.name}` }))];
  });
  return [...new Map([...ofComponents, { name: "multi" }].map((spec) => [spec.name, spec])).values()];
}

/** The agent `boa`, able to use these components besides ours. A wrong one throws here, and so before any play. */
export function selectableBoaAgent(own: OwnComponents = {}): Agent {
  for (const [choice, component] of Object.entries(own)) {
    const [parameter, label] = choice.split(/=(.*)/);
    const kind = parameter === "multi" ? "acceptance" : (parameter as ComponentKind);
    if (component?.kind !== kind) throw new TypeError(`${choice} needs: export default define${DEFINERS[kind]}(…)`);
    if (parameter === "multi") selectCondition(label!, own);
  }
  const agent = defineBoaAgent(({ params }) => selectParts(params, own), {
    description: "A BOA party whose parameters choose its components, as in boa:offering=micro,model=frequency.",
  });
  return Object.keys(own).length > 0 ? { ...agent, parameters: declaredParameters(own) } : agent;
}
