import type { Scenario, ScenarioProfile } from "@arena/domain";
import { loadScenario } from "@arena/scenario-files/load";
import { isPattern, scenariosMatching } from "@arena/scenario-files/pattern";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { nameWithParams, parseAgent } from "../agents/agent-spec.ts";
import { composeBoa } from "../agents/boa.ts";
import { bridgedClassOf, type FoundAgent, findAgent } from "../agents/source.ts";
import type { AgentSetting, ScenarioSetting } from "../settings/run-settings.ts";
import { type Origin, withOrigin } from "./files/origin.ts";
import type { Entrant } from "./plan.ts";

/** How names become scenarios and agents. The defaults read the disk; a server puts its own library in their place. */
export interface Resolver {
  readonly warn: (message: string) => void;
  /** Takes what is worth knowing and no sign of a mistake. */
  readonly note?: (message: string) => void;
  /** Scenarios that have been read already, by the names that stand for them. */
  readonly scenarios?: ReadonlyMap<string, Scenario>;
  /** Agents that have been found already, by the names that stand for them. */
  readonly agents?: ReadonlyMap<string, FoundAgent>;
  readonly loadScenario?: typeof loadScenario;
  readonly findAgent?: (target: string) => FoundAgent;
}

function unique(name: string, taken: readonly { name: string }[]): string {
  let candidate = name;
  for (let n = 2; taken.some((each) => each.name === candidate); n++) candidate = `${name}-${n}`;
  return candidate;
}

/** Collects the scenarios and agents of a plan, each once and under a name of its own. */
export class Roster {
  readonly scenarios: Scenario[] = [];
  readonly entrants: Entrant[] = [];
  private readonly entrantKeys = new Map<string, number>();
  private readonly known = new Map<
    string,
    { scenario: number; profiles: ScenarioProfile[]; places: Map<string, number> }
  >();

  constructor(private readonly resolver: Resolver) {}

  /** The entrants that a setting stands for: several when a parameter is a range. */
  addAgent(setting: AgentSetting, origin?: Origin): number[] {
    return withOrigin(origin, () => this.enter(setting, origin));
  }

  /** Whether any entrant so far is an agent of another framework. */
  hasBridgedAgent(): boolean {
    return this.entrants.some(({ source }) => bridgedClassOf(source) !== null);
  }

  private enter(setting: AgentSetting, { folder, geniusClass, classFolder }: Partial<Origin> = {}): number[] {
    const { agent, name: chosen, params: more } = typeof setting === "string" ? { agent: setting } : setting;
    const specs = parseAgent(agent, more);
    const find = this.resolver.findAgent ?? ((target: string) => findAgent(target, folder));
    const { name: usual, source: named } = this.resolver.agents?.get(specs[0]!.target) ?? find(specs[0]!.target);
    const found = named.kind === "framework" && classFolder ? { ...named, path: classFolder } : named;
    if (specs.length > 1) this.resolver.note?.(`${agent} stands for ${specs.length} parties`);
    return specs.map(({ params: given }) => {
      const { source, params } = composeBoa(found, given, find);
      const wanted = chosen && specs.length === 1 ? chosen : nameWithParams(chosen ?? usual, given);
      const key = JSON.stringify([wanted, source, params]);
      if (!this.entrantKeys.has(key)) {
        const name = unique(wanted, this.entrants);
        if (name !== wanted)
          this.resolver.warn(`two agents are named ${wanted}, so the later one (${agent}) plays as ${name}`);
        this.entrantKeys.set(
          key,
          this.entrants.push({ name, source, params, ...(geniusClass && { geniusClass }) }) - 1,
        );
      }
      return this.entrantKeys.get(key)!;
    });
  }

  /** The scenarios that a setting stands for: several when it is a pattern, which only the disk can match. */
  expand(setting: ScenarioSetting): ScenarioSetting[] {
    const source = typeof setting === "string" ? { scenario: setting } : setting;
    if (this.resolver.loadScenario || !("scenario" in source) || !isPattern(source.scenario)) return [setting];
    const paths = scenariosMatching(source.scenario, this.resolver.warn);
    this.resolver.note?.(`${source.scenario} stands for ${counted(paths.length, "scenario")}`);
    return paths.map((scenario) => ({ ...source, scenario }));
  }

  /** The scenario's place, with the places of side A's profiles and, if it names any, side B's. */
  addScenario(setting: ScenarioSetting): { scenario: number; sideA: number[]; sideB: number[] | null } {
    const { profilesB, ...source } = typeof setting === "string" ? { scenario: setting } : setting;
    const load = (profiles?: readonly string[]): Scenario =>
      (this.resolver.loadScenario ?? loadScenario)(profiles ? { ...source, profiles } : source, this.resolver.warn);
    const loaded = ("scenario" in source && this.resolver.scenarios?.get(source.scenario)) || load();
    if (loaded.profiles.length === 0) throw new InputError(`scenario ${loaded.name} has no profiles; give --profile`);

    // Other profiles of a scenario that is known join it, or the standings would count it as new evidence.
    const key = JSON.stringify({ ...loaded, profiles: null });
    if (!this.known.has(key)) {
      const profiles: ScenarioProfile[] = [];
      const scenario = this.scenarios.push({ ...loaded, name: unique(loaded.name, this.scenarios), profiles }) - 1;
      this.known.set(key, { scenario, profiles, places: new Map() });
    }
    const { scenario, profiles, places } = this.known.get(key)!;
    const place = (profile: ScenarioProfile): number => {
      const key = JSON.stringify(profile);
      if (!places.has(key)) places.set(key, profiles.push({ ...profile, name: unique(profile.name, profiles) }) - 1);
      return places.get(key)!;
    };
    return {
      scenario,
      sideA: loaded.profiles.map(place),
      sideB: profilesB ? load(profilesB).profiles.map(place) : null,
    };
  }
}
