// Turns a competition's settings into the plans of its checks, its ladder and its stages.
import { resolveGrants } from "@arena/core/agents/network-grants";
import { type Fact, ruleFacts } from "@arena/core/plan/facts";
import { withLeague } from "@arena/core/settings/leagues";
import type { AgentSetting } from "@arena/core/settings/run-settings";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { CompetitionSettings, TournamentRequest } from "../contract/types.ts";
import { UPLOAD_ISOLATION } from "../library/uploads.ts";
import { type Library, type Planned, Planner } from "../runs/planning.ts";
import { rulesForParties } from "../runs/viewer.ts";

type CompetitionRules = CompetitionSettings["rules"];

export const DEFAULT_RULES: CompetitionRules = {
  penalty: "forfeit",
  names: "alias",
  processes: "fresh",
  rotateSeats: true,
  shuffle: true,
};
/** A built-in agent that plays every protocol, to stand for the teams when only the rules matter. */
const ANY_PARTY = "hardliner";

/** What was given comes first, then the league's settings, and then a competition's defaults. */
export function rulesOf({ rules }: CompetitionSettings): CompetitionRules & { parties: number } {
  return { parties: 2, ...DEFAULT_RULES, ...withLeague(rules) };
}

/** A plan with a stage for each group of agents. `changes` replace some of the competition's rules. */
export function planGroups(
  planner: Planner,
  settings: CompetitionSettings,
  scenarios: readonly string[],
  groups: readonly (readonly AgentSetting[])[],
  changes: Partial<TournamentRequest> = {},
): Planned {
  // The network is granted by name, and the planner refuses a name that is not in the plan.
  const { network = [], ...rules } = { ...rulesOf(settings), ...changes };
  const planned = planner.tournament(
    ...groups.map((agents) => ({ ...rules, scenarios: [...scenarios], agents: [...agents] })),
  );
  const { isolation, entrants } = planned.plan;
  const names = entrants.map(({ name }) => name);
  const granted = resolveGrants(network, names, "drop");
  return { ...planned, plan: { ...planned.plan, isolation: { ...isolation, network: granted } } };
}

/** A plan that shows the competition's rules and house agents, which are its first entrants. */
function samplePlan(library: Library, settings: CompetitionSettings, scenarios: readonly string[] = []): Planned {
  const { houseAgents } = settings;
  const { parties } = rulesOf(settings);
  const { scenario } = library.scenarios.get("laptop");
  const profiles = Array.from({ length: parties }, (_, i) => ({ ...scenario.profiles[0]!, name: `${i}` }));
  const planner = new Planner(library, { scenarios: new Map([["/any", { ...scenario, profiles }]]) });
  const agents = houseAgents.length > 0 ? houseAgents : [ANY_PARTY];
  return planGroups(planner, settings, ["/any", ...scenarios], [agents], { selfPlay: true });
}

/** The rules in words, without the hidden time limit, and the names of the house agents. */
export function describeSettings(
  library: Library,
  settings: CompetitionSettings,
): { rules: Fact[]; houseAgents: string[] } {
  const { stages, entrants, isolation } = samplePlan(library, settings).plan;
  const { rules, mediator, parties } = stages[0]!;
  return {
    rules: [
      ...ruleFacts(rulesForParties(rules)),
      ...(mediator === null ? [] : [["Mediator", entrants[mediator]!.name] as Fact]),
      ["Parties in a session", String(parties)],
      ["Memory", `${isolation.memory} MB`],
    ],
    houseAgents: settings.houseAgents.map((_, i) => entrants[i]!.name),
  };
}

/** Throws an InputError for settings that cannot be played, and returns the warnings. */
export function checkSettings(library: Library, settings: CompetitionSettings): string[] {
  const { practice, qualifier, final, houseAgents, finalists } = settings;
  const rules = rulesOf(settings);
  const secret = [...new Set([...qualifier, ...final])];
  const shared = secret.find((id) => practice.includes(id));
  if (shared) throw new InputError(`teams can see the practice scenario ${shared}, so it cannot be a secret one too`);
  if (rules.sandbox === "off" || rules.processes !== UPLOAD_ISOLATION.processes) {
    throw new InputError('entries are uploaded, so a competition needs the sandbox "os" and "fresh" processes');
  }
  if (finalists > 0 && finalists < rules.parties) {
    throw new InputError(`a final needs at least ${counted(rules.parties, "finalist")}; 0 stands for no final`);
  }
  const { plan, owners, warnings } = samplePlan(library, settings, [...practice, ...secret]);
  const pool = plan.stages[0]!.agents[0]!;
  if (owners.some(Boolean))
    throw new InputError("a competitor cannot be a house agent or the mediator; upload the agent instead");
  if (houseAgents.length > 0 && (pool.length !== houseAgents.length || new Set(pool).size !== pool.length)) {
    throw new InputError("each house agent must be listed once, and have no range of parameter values");
  }
  const builtIn = secret.filter((id) => library.scenarios.get(id).builtIn);
  return [...warnings, ...builtIn.map((id) => `the scenario ${id} is built in, so every team has it`)];
}
