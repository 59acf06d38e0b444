// Turns a request into a plan. Every name is looked up in the server's library, and none is ever used as a path.

import { composeBoa } from "@arena/core/agents/boa";
import { parameterProblem } from "@arena/core/agents/seat-check";
import { type AgentSource, type FoundAgent, findFrameworkAgent } from "@arena/core/agents/source";
import type { Plan } from "@arena/core/plan/plan";
import { planSession, planTournament } from "@arena/core/plan/planner";
import type { Resolver } from "@arena/core/plan/roster";
import { scheduleOf } from "@arena/core/plan/schedule";
import type { AgentSetting } from "@arena/core/settings/run-settings";
import type { Scenario } from "@arena/domain";
import { withProfiles } from "@arena/scenario-files/assemble";
import { InputError } from "@arena/text/errors";
import type { BoaParty, SessionRequest, TournamentRequest } from "../contract/types.ts";
import { type Agents, PERSON, variantsOf } from "../library/agents.ts";
import type { CompetitorRecord, Competitors } from "../library/competitors.ts";
import type { Scenarios } from "../library/scenarios.ts";
import { UPLOAD_ISOLATION, type Uploads } from "../library/uploads.ts";

export interface Library {
  readonly scenarios: Scenarios;
  readonly agents: Agents;
  readonly competitors: Competitors;
  readonly uploads: Uploads;
}

export interface Planned {
  readonly plan: Plan;
  /** By entrant: the id of the competitor whose agent it is. */
  readonly owners: (string | null)[];
  readonly warnings: string[];
}

/** No id of the library has a slash, so these two stand apart from all of them. */
const A_PERSON = { kind: "remote", id: "/person" } as const;
const OUR_BOA = "/boa";

export function isPerson(source: AgentSource): boolean {
  return source.kind === "remote" && source.id === A_PERSON.id;
}

/** The seats that persons take. Only a run of one session has any. */
export function personSeats(plan: Plan): { seat: number; agent: string }[] {
  const { seats } = scheduleOf(plan).at(0);
  return seats.flatMap(({ entrant, agent }, seat) => (isPerson(plan.entrants[entrant]!.source) ? { seat, agent } : []));
}

const isUploaded = (source: AgentSource): boolean => source.kind !== "remote" && source.confinedTo !== undefined;

/** Plans one request. */
export class Planner implements Resolver {
  private readonly warnings = new Set<string>();
  private readonly owners = new Map<string, string>();

  /** `extra` holds scenarios and agents that are not in the library, by ids that start with a slash. */
  constructor(
    private readonly library: Library,
    private readonly extra: {
      scenarios?: ReadonlyMap<string, Scenario>;
      agents?: ReadonlyMap<string, FoundAgent>;
    } = {},
  ) {}

  readonly warn = (message: string): void => void this.warnings.add(message);

  readonly loadScenario: NonNullable<Resolver["loadScenario"]> = (source) => {
    const id = "scenario" in source ? source.scenario : source.domain;
    const scenario = this.extra.scenarios?.get(id) ?? this.library.scenarios.find(id)?.scenario;
    if (!scenario) throw new InputError(`there is no scenario ${JSON.stringify(id)}; GET /api/scenarios lists them`);
    return withProfiles(scenario, source.profiles);
  };

  readonly findAgent = (id: string): FoundAgent => {
    const { agents, competitors, uploads } = this.library;
    if (id === PERSON) return { name: PERSON, source: A_PERSON };
    if (id === OUR_BOA) return { name: "boa", source: { kind: "built-in", name: "boa" } };
    if (this.extra.agents?.has(id)) return this.extra.agents.get(id)!;
    const competitor = competitors.find(id);
    if (competitor) return this.enter(competitor);
    const stored = agents.find(id);
    if (stored?.info.boa) throw new InputError(`the BOA party ${id} takes no parameters; edit the party instead`);
    const code = stored?.code ?? agents.componentCode(id);
    if (code) return { name: stored?.info.name ?? id, source: uploads.sourceOf(code) };
    if (agents.builtIn.some((each) => each.id === id)) return { name: id, source: { kind: "built-in", name: id } };
    const bridged = findFrameworkAgent(id);
    if (bridged) return bridged;
    throw new InputError(`there is no agent ${JSON.stringify(id)}; GET /api/agents lists them`);
  };

  session({ name: _, wait: __, personTurnLimit: ___, ...settings }: SessionRequest): Planned {
    let persons = 0;
    const named = (setting: AgentSetting): AgentSetting =>
      setting === PERSON && ++persons > 1 ? { agent: PERSON, name: `${PERSON}-${persons}` } : this.one(setting);
    const agents = settings.agents.map(named);
    const mediator = settings.mediator && named(settings.mediator);
    return this.finish(planSession({ ...settings, agents, mediator }, this), settings);
  }

  /** Each request is one stage of the plan. */
  tournament(...requests: TournamentRequest[]): Planned {
    const stages = requests.map(({ name: _, wait: __, ...settings }) => ({
      ...settings,
      agents: settings.agents.flatMap((each) => this.expand(each)),
      agentsB: settings.agentsB?.flatMap((each) => this.expand(each)),
      mediator: settings.mediator && this.one(settings.mediator),
    }));
    const plan = planTournament(stages, this);
    if (plan.entrants.some(({ source }) => isPerson(source))) {
      throw new InputError("a person plays single sessions, not tournaments; use POST /api/sessions");
    }
    return this.finish(plan, requests[0]!);
  }

  /** Throws an InputError for a component or a value that the party cannot have. */
  checkBoaParty(party: BoaParty): void {
    const components = this.library.agents.components();
    for (const { params } of variantsOf(party)) {
      composeBoa(this.findAgent(OUR_BOA).source, params, this.findAgent);
      for (const { id, kind, parameters } of components.filter(({ builtIn }) => !builtIn)) {
        const place = Object.keys(params).find((key) => !key.includes(".") && params[key] === id);
        if (place === undefined) continue;
        if (place !== kind) throw new InputError(`${id} is of the kind ${kind}, so it cannot be the ${place}`);
        for (const [key, value] of Object.entries(params).filter(([key]) => key.startsWith(`${kind}.`))) {
          const problem = parameterProblem(key.slice(kind.length + 1), value, parameters);
          if (problem) throw new InputError(`the ${kind} ${id} ${problem}`);
        }
      }
    }
  }

  private enter({ id, name, mode, revoked, entry }: CompetitorRecord): FoundAgent {
    if (revoked) throw new InputError(`the competitor ${id} has been revoked; leave it out, or renew its token`);
    if (mode === "upload" && !entry)
      throw new InputError(`the competitor ${id} has no entry that passed; leave it out`);
    const source: AgentSource =
      entry && mode !== "remote" ? this.library.uploads.sourceOf(entry.code) : { kind: "remote", id };
    this.owners.set(JSON.stringify(source), id);
    return { name, source };
  }

  private expand(setting: AgentSetting): AgentSetting[] {
    const { agent, name, params: more } = typeof setting === "string" ? { agent: setting } : setting;
    const party = this.library.agents.find(agent)?.info.boa;
    if (!party || Object.keys(more ?? {}).length > 0) return [setting];
    const variants = variantsOf({ ...party, name: name ?? party.name });
    return variants.map(({ name, params }) => ({ agent: OUR_BOA, name: name.slice(0, 200), params }));
  }

  private one(setting: AgentSetting): AgentSetting {
    const [first, ...more] = this.expand(setting);
    if (more.length > 0) throw new InputError("a seat takes one agent, not a BOA party with ranges");
    return first!;
  }

  private finish(drafted: Plan, asked: Pick<SessionRequest, "sandbox" | "processes">): Planned {
    const entrants = drafted.entrants.map(({ source, ...entrant }) => {
      const files = source.kind === "built-in" ? Object.values(source.components ?? {}) : [];
      return { ...entrant, source: files.length > 0 ? { ...source, confinedTo: files } : source };
    });
    const uploaded = entrants.find(({ source }) => isUploaded(source));
    if (uploaded && (asked.sandbox === "off" || asked.processes === "reuse")) {
      throw new InputError(`${uploaded.name} was uploaded, so the run needs the sandbox "os" and "fresh" processes`);
    }
    return {
      plan: { ...drafted, entrants, isolation: { ...drafted.isolation, ...(uploaded && UPLOAD_ISOLATION) } },
      owners: entrants.map(({ source }) => this.owners.get(JSON.stringify(source)) ?? null),
      warnings: [...this.warnings],
    };
  }
}
