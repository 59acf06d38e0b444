import { nameWithParams, parseAgent } from "@arena/core/agents/agent-spec";
import { builtInComponents, COMPONENT_KINDS } from "@arena/core/agents/boa";
import { builtInAgents } from "@arena/core/agents/catalogue";
import { FRAMEWORKS, shortName } from "@arena/core/agents/frameworks/names";
import { namedFrameworks, surveyFrameworks } from "@arena/core/agents/frameworks/survey";
import type { Params } from "@arena/protocol-schema";
import { log } from "@arena/system/log";
import type { AgentInfo, BoaParty, ComponentInfo } from "../contract/types.ts";
import { found, Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import type { Competitors } from "./competitors.ts";
import { idFor } from "./ids.ts";
import type { CheckedAgent, DescribedComponent, UploadedCode } from "./uploads.ts";

/** The agent whose seat a person takes. */
export const PERSON = "person";

/** An uploaded agent, with its code, or a BOA party. */
interface AgentRecord {
  readonly id: string;
  readonly info: AgentInfo;
  readonly code: UploadedCode | null;
}

const EMPTY_INFO = { description: null, role: null, protocols: null, parameters: [], boa: null, variants: 1 };

/** The settings of the agent `boa` that a saved party stands for: one for each combination of its ranges' values. */
export function variantsOf(party: BoaParty): { name: string; params: Params }[] {
  const fixed: Params = {};
  const ranges: string[] = [];
  for (const kind of COMPONENT_KINDS) {
    if (party[kind]) fixed[kind] = party[kind].component;
    for (const [name, value] of Object.entries(party[kind]?.params ?? {})) {
      if (typeof value === "object") ranges.push(`${kind}.${name}=${value.low}..${value.high}/${value.step}`);
      else fixed[`${kind}.${name}`] = value;
    }
  }
  return parseAgent(ranges.length > 0 ? `boa:${ranges.join(",")}` : "boa").map(({ params }) => ({
    name: nameWithParams(party.name, params),
    params: { ...fixed, ...params },
  }));
}

async function findFrameworkClasses(): Promise<AgentInfo[]> {
  return (await surveyFrameworks(namedFrameworks())).flatMap(({ framework, ...status }) => {
    if ("problem" in status) {
      log.warn({ framework, problem: status.problem }, "a framework cannot be used");
      return [];
    }
    const names = status.classes.map((each) => shortName(each.class));
    return status.classes.map(({ class: className, role }, i): AgentInfo => {
      const isUnique = names.indexOf(names[i]!) === names.lastIndexOf(names[i]!);
      const name = `${isUnique ? names[i] : className} (${FRAMEWORKS[framework]})`;
      const description = `The class ${className} of ${FRAMEWORKS[framework]} ${status.version}.`;
      return { ...EMPTY_INFO, id: `${framework}:${className}`, name, kind: "framework", description, role };
    });
  });
}

/** The agents that a run can use, and the components of BOA parties. Agents and competitors share one set of ids. */
export class Agents {
  readonly builtIn: AgentInfo[] = builtInAgents().map(({ name, description, role, protocols, parameters }) => ({
    ...EMPTY_INFO,
    id: name,
    name,
    kind: "built-in",
    description,
    role,
    protocols: protocols && [...protocols],
    parameters: [...parameters],
  }));
  private classes: Promise<AgentInfo[]> | undefined;
  private readonly records: RecordTable<AgentRecord>;
  private readonly uploadedComponents: RecordTable<DescribedComponent & { id: string }>;

  constructor(
    state: State,
    private readonly competitors: Competitors,
  ) {
    this.records = state.table("agents");
    this.uploadedComponents = state.table("components");
  }

  list(): AgentInfo[] {
    const competitors = this.competitors.all().filter(({ revoked }) => !revoked);
    return [
      ...competitors.map(({ id, name, mode, entry }): AgentInfo => {
        return {
          ...EMPTY_INFO,
          id,
          name,
          kind: "competitor",
          ...(mode === "upload" && !entry && { lacksEntry: true }),
        };
      }),
      ...this.records.all().map(({ info }) => info),
      ...this.builtIn.filter(({ id }) => !this.find(id) && !this.competitors.find(id)),
    ];
  }

  /** The agent classes of the frameworks that the server was started with. They are looked for once. */
  frameworkClasses(): Promise<AgentInfo[]> {
    this.classes ??= findFrameworkClasses().catch((error: unknown) => {
      this.classes = undefined;
      throw error;
    });
    return this.classes;
  }

  find(id: string): AgentRecord | undefined {
    return this.records.get(id);
  }

  freeId(name: string): string {
    const isReserved = (id: string): boolean => id === PERSON || this.builtIn.some((each) => each.id === id);
    return idFor(name, (id) => isReserved(id) || Boolean(this.find(id) ?? this.competitors.find(id)));
  }

  addUpload(name: string, { code, hello }: NonNullable<CheckedAgent["kept"]>): AgentInfo {
    const id = this.freeId(name);
    const declared = {
      description: hello.description ?? null,
      role: hello.role ?? null,
      protocols: hello.protocols ?? null,
      parameters: hello.parameters ?? [],
    };
    return this.records.put({ id, code, info: { ...EMPTY_INFO, ...declared, id, name, kind: "upload" } }).info;
  }

  /** Replaces the BOA party with the `given` id, or adds a new one. */
  saveBoaParty(boa: BoaParty, given?: string): AgentInfo {
    const id = given === undefined ? this.freeId(boa.name) : given;
    if (given !== undefined) found(this.find(id)?.info.boa, "BOA party", id);
    const { role, protocols } = this.builtIn.find((each) => each.id === "boa")!;
    const variants = variantsOf(boa).length;
    const info: AgentInfo = { ...EMPTY_INFO, id, name: boa.name, kind: "boa", role, protocols, boa, variants };
    return this.records.put({ id, code: null, info }).info;
  }

  delete(id: string): void {
    this.records.delete(found(this.find(id), "uploaded agent or BOA party", id).id);
  }

  components(): ComponentInfo[] {
    const builtIn = COMPONENT_KINDS.flatMap(builtInComponents);
    return [
      ...builtIn.map((each) => ({ ...each, id: each.name, builtIn: true, parameters: [...each.parameters] })),
      ...this.uploadedComponents.all().map(({ code: _, ...info }) => ({ ...info, builtIn: false, default: false })),
    ];
  }

  componentCode(id: string): UploadedCode | undefined {
    return this.uploadedComponents.get(id)?.code;
  }

  /** The id ends in ".ts", which is how the agent `boa` tells an uploaded component from a built-in one. */
  addComponent(component: DescribedComponent): ComponentInfo {
    const { id } = this.uploadedComponents.put({
      ...component,
      id: idFor(component.name, (id) => !!this.uploadedComponents.get(id), ".ts"),
    });
    return this.components().find((each) => each.id === id)!;
  }

  deleteComponent(id: string): void {
    const { kind } = found(this.uploadedComponents.get(id), "uploaded component", id);
    const users = this.records.all().filter(({ info }) => info.boa?.[kind]?.component === id);
    if (users.length > 0) {
      const names = users.map(({ info }) => info.name).join(", ");
      throw new Refusal(409, `${id} is a part of ${names}; change or delete those parties first`);
    }
    this.uploadedComponents.delete(id);
  }
}
