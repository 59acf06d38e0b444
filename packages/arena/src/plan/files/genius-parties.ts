// Turns the parties of a Genius tournament file into agents: by the user's --map, by the table of classes, or
// else as themselves if Genius is at hand.

import { placed, refuse, type Warn } from "@arena/scenario-files/messages";
import { parseNumber } from "@arena/scenario-files/numbers";
import {
  childNamed,
  childrenNamed,
  requiredAttribute,
  requiredChild,
  type XmlElement,
} from "@arena/scenario-files/xml";
import { InputError } from "@arena/text/errors";
import { shellWord } from "@arena/text/shell";
import { parseAgent } from "../../agents/agent-spec.ts";
import { COMPONENT_KINDS, type ComponentKind } from "../../agents/boa.ts";
import { findInstallations } from "../../agents/frameworks/installations.ts";
import type { AgentSetting } from "../../settings/run-settings.ts";
import { boaFromGenius, type Counterpart, componentCounterpart, type GeniusComponent } from "./genius-boa.ts";
import { counterpartOf, dotted, SIMILAR_AGENTS, simpleName } from "./genius-classes.ts";
import { type OwnClass, ownBoaParty, ownParty } from "./genius-own-classes.ts";
import type { Origin } from "./origin.ts";

const COMPONENT_ELEMENTS: Record<ComponentKind, string> = {
  offering: "biddingstrategy",
  acceptance: "acceptancestrategy",
  model: "opponentmodel",
  strategy: "omstrategy",
};

export interface MappedParty {
  readonly setting: AgentSetting;
  readonly origin: Origin;
}

function classOf(element: XmlElement): string {
  return requiredAttribute(element, "classpath").trim() || refuse(element, `<${element.name}> has an empty classPath`);
}

const partyNameOf = (party: XmlElement): string | undefined => party.attributes.get("partyname")?.trim() || undefined;

/** The element that names a component's class. */
function itemOf(component: XmlElement): XmlElement {
  return component.attributes.has("classpath") ? component : requiredChild(component, "item");
}

function parametersOf(component: XmlElement): GeniusComponent["parameters"] {
  const pairs = childrenNamed(component, "parameters").filter(({ attributes }) => attributes.size > 0);
  return Object.fromEntries(
    pairs.map((pair) => {
      const value = requiredAttribute(pair, "value");
      return [requiredAttribute(pair, "name").trim(), parseNumber(value) ?? value];
    }),
  );
}

/** Gathers the classes without a counterpart, so that `finish` can name them all at once. */
export class PartyMapper {
  /** From a class to the line of the error that describes it. */
  private readonly missing = new Map<string, string>();
  private readonly used = new Set<string>();
  /** For each agent, the classes that it plays. */
  private readonly roles = new Map<string, string[]>();

  constructor(
    private readonly file: string,
    private readonly map: ReadonlyMap<string, string>,
    private readonly warn: Warn,
  ) {}

  /** Null for a party whose class no agent plays. */
  mapParty(element: XmlElement): MappedParty | null {
    const isBoa = element.name === "boaparty" || childNamed(element, COMPONENT_ELEMENTS.offering);
    const geniusClass = isBoa ? undefined : classOf(element);
    const origin = { place: element, geniusClass: geniusClass && dotted(geniusClass) };
    const own = findInstallations().genius === undefined ? null : this.asItself(element, geniusClass);
    if (own) {
      const { classFolder, ...setting } = own;
      return { setting, origin: { ...origin, classFolder } };
    }
    const setting = geniusClass ? this.agentFor(geniusClass, element) : this.boaFor(element);
    return setting ? { setting, origin } : null;
  }

  /** `complete` says that every party of the file has been seen. */
  finish(complete: boolean): void {
    for (const name of complete ? this.map.keys() : []) {
      if (!this.used.has(name)) this.warn(`--map ${name} has no effect: ${this.file} has no such class or BOA party`);
    }
    if (this.missing.size === 0) return;
    const example = shellWord(`${this.missing.keys().next().value}=./mine.ts`);
    throw new InputError(
      [
        `${this.file}: the arena has no counterpart of ${this.missing.size === 1 ? "this class" : "these classes"}:`,
        ...this.missing.values(),
        `Say what plays each with --map CLASS=AGENT, as in --map ${example}; "arena agents" lists the built-in ones.`,
        "Or give --genius PATH, and each plays as itself.",
      ].join("\n"),
    );
  }

  /** Null for a party that --map names, or that built-in agents or components can play. */
  private asItself(element: XmlElement, classPath: string | undefined): (OwnClass & { name?: string }) | null {
    if (classPath !== undefined) {
      return (this.mappedClass(classPath) ?? counterpartOf(classPath)) ? null : ownParty(classPath, this.file);
    }
    const name = partyNameOf(element);
    if (name && this.mapped(name)) return null;
    const components = COMPONENT_KINDS.flatMap((kind) => {
      const part = childNamed(element, COMPONENT_ELEMENTS[kind]);
      return part ? { kind, classPath: classOf(itemOf(part)), parameters: parametersOf(part) } : [];
    });
    const allBuiltIn = components.every(({ kind, classPath }) => componentCounterpart(kind, classPath));
    if (allBuiltIn || components.some(({ classPath }) => this.mappedClass(classPath))) return null;
    const fromComponents = components.map(({ classPath }) => simpleName(classPath)).join("-");
    return { ...ownBoaParty(components, this.file), name: (name ?? fromComponents).slice(0, 200) };
  }

  private mapped(...names: string[]): string | undefined {
    const name = names.find((each) => this.map.has(each));
    if (name === undefined) return undefined;
    this.used.add(name);
    return this.map.get(name);
  }

  private mappedClass(classPath: string): string | undefined {
    return this.mapped(classPath, dotted(classPath), simpleName(classPath));
  }

  private lack(classPath: string, { line }: XmlElement, remark: string): null {
    if (!this.missing.has(classPath)) this.missing.set(classPath, `  ${classPath} (line ${line}${remark})`);
    return null;
  }

  private agentFor(classPath: string, element: XmlElement): AgentSetting | null {
    const agent = this.mappedClass(classPath) ?? counterpartOf(classPath);
    if (agent === undefined) {
      const similar = SIMILAR_AGENTS.get(simpleName(classPath));
      return this.lack(classPath, element, similar ? `; our ${similar} is similar, but not the same` : "");
    }
    // Two classes that one agent plays stay apart in the results: the second goes by its class's name.
    const classes = this.roles.get(agent) ?? [];
    this.roles.set(agent, classes.includes(classPath) ? classes : [...classes, classPath]);
    const [first, ...others] = this.roles.get(agent)!;
    if (classPath === first) return agent;
    const namesake = others.find((other) => simpleName(other) === simpleName(classPath));
    return { agent, name: namesake === classPath ? simpleName(classPath) : dotted(classPath).slice(-200) };
  }

  private componentFor(kind: ComponentKind, element: XmlElement, party: string | undefined): GeniusComponent | null {
    const item = itemOf(element);
    const classPath = classOf(item);
    const mapped = this.mappedClass(classPath);
    const specs = mapped === undefined ? [] : parseAgent(mapped);
    if (specs.length > 1) throw new InputError(`--map ${classPath}: a component takes one value, not a range`);
    const counterpart: Counterpart | undefined = specs[0]
      ? [specs[0].target, specs[0].params]
      : componentCounterpart(kind, classPath);
    if (counterpart) return { classPath, counterpart, parameters: parametersOf(element) };
    const whole = party ? `, or map the whole party ${party}` : "";
    return this.lack(classPath, item, `; a BOA ${kind}: map it to a component${whole}`);
  }

  private boaFor(element: XmlElement): AgentSetting | null {
    const name = partyNameOf(element);
    const mapped = name && this.mapped(name);
    if (mapped) return mapped;
    const parts = COMPONENT_KINDS.flatMap((kind) => {
      const part = childNamed(element, COMPONENT_ELEMENTS[kind]);
      return part ? [[kind, this.componentFor(kind, part, name)] as const] : [];
    });
    if (parts.length === 0) refuse(element, "a BOA party needs its <biddingStrategy> and other components");
    if (parts.some(([, part]) => !part)) return null;
    const params = boaFromGenius(Object.fromEntries(parts), (message) => this.warn(placed(element, message)));
    return { agent: "boa", params, ...(name && { name: name.slice(0, 200) }) };
  }
}
