import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { resolveGrants } from "../agents/network-grants.ts";
import { protocolNamed } from "../protocols/index.ts";
import { ISOLATION_SETTINGS, type Isolation } from "../settings/isolation.ts";
import { withLeague } from "../settings/leagues.ts";
import { PAIRING_SETTINGS } from "../settings/pairing.ts";
import { RULE_SETTINGS, rulesOf } from "../settings/rules.ts";
import {
  checkSettings,
  type SessionSettings,
  type SharedSettings,
  sessionSettingsSchema,
  type TournamentSettings,
  tournamentSettingsSchema,
} from "../settings/run-settings.ts";
import { resolve } from "../settings/setting.ts";
import { type OriginOf, withOrigin } from "./files/origin.ts";
import type { Plan, ProfilePools, Stage } from "./plan.ts";
import { type Resolver, Roster } from "./roster.ts";
import { scheduleOf } from "./schedule.ts";
import { drawSeed } from "./seeds.ts";

const MOST_SESSIONS = 1e9;

function only(entrants: number[], place: string): number {
  if (entrants.length > 1) throw new InputError(`${place} takes one agent, not a range of parameter values`);
  return entrants[0]!;
}

function mediatorOf(settings: SharedSettings, roster: Roster, originOf?: OriginOf): number | null {
  const { name, mediated } = protocolNamed(settings.protocol ?? RULE_SETTINGS.protocol.default);
  if (mediated && !settings.mediator) {
    throw new InputError(`the protocol ${name} needs a mediator; give --mediator ("arena agents" lists ours)`);
  }
  if (!mediated && settings.mediator) {
    throw new InputError(`the protocol ${name} has no mediator; leave --mediator out, or choose another --protocol`);
  }
  return settings.mediator
    ? only(roster.addAgent(settings.mediator, originOf?.("mediator")), "the mediator's seat")
    : null;
}

function isolationOf(settings: SharedSettings, { entrants }: Roster): Isolation {
  const names = entrants.map(({ name }) => name);
  const network = resolveGrants(settings.network ?? [], names);
  return { ...resolve(ISOLATION_SETTINGS, settings), network };
}

export function refuseTooManySessions(plan: Plan): void {
  if (!(scheduleOf(plan).size <= MOST_SESSIONS)) {
    throw new InputError(
      `that makes more than ${counted(MOST_SESSIONS, "session")}; take fewer agents, profiles or repeats`,
    );
  }
}

function planOf(settings: SharedSettings, roster: Roster, stages: Stage[]): Plan {
  const { scenarios, entrants } = roster;
  if (stages.some(({ rules, parties }) => rules.score === "concealment" && parties !== 2)) {
    throw new InputError("--score concealment is defined for sessions of 2 parties; choose another --score");
  }
  const seed = settings.seed === undefined ? drawSeed() : BigInt(settings.seed).toString();
  const plan = { seed, scenarios, entrants, stages, isolation: isolationOf(settings, roster) };
  refuseTooManySessions(plan);
  return plan;
}

function stageOf(settings: TournamentSettings, roster: Roster, originOf?: OriginOf): Stage {
  const pairing = resolve(PAIRING_SETTINGS, settings);
  const { parties, selfPlay } = pairing;
  const agentsA = settings.agents.flatMap((agent, i) => roster.addAgent(agent, originOf?.("agents", i)));
  const agentsB = settings.agentsB?.flatMap((agent, i) => roster.addAgent(agent, originOf?.("agentsB", i)));
  const scenarios = settings.scenarios.flatMap((scenario, i) =>
    withOrigin(originOf?.("scenarios", i), () => roster.expand(scenario).map((each) => roster.addScenario(each))),
  );
  const sided = agentsB !== undefined || scenarios.some(({ sideB }) => sideB);

  if (sided && parties !== 2) throw new InputError(`sides A and B make sessions of 2 parties, not ${parties}`);
  if (!sided && !selfPlay && agentsA.length < parties) {
    const have = counted(agentsA.length, "agent");
    throw new InputError(`${have} cannot fill ${parties} seats; give another --agent, or --self-play`);
  }
  const tables = scenarios.map(({ scenario, sideA, sideB }): ProfilePools => {
    const { name } = roster.scenarios[scenario]!;
    if (sideB) return { scenario, profiles: [sideA, sideB] };
    if (sided && sideA.length === 2) return { scenario, profiles: sideA.map((profile) => [profile]) };
    if (sided) throw new InputError(`scenario ${name}: say which profiles are side B's, with --profile-b`);
    if (sideA.length >= parties) return { scenario, profiles: [sideA] };
    throw new InputError(`scenario ${name} has ${counted(sideA.length, "profile")}, too few for ${parties} parties`);
  });
  const agents = sided ? [agentsA, agentsB ?? agentsA] : [agentsA];
  const mediator = mediatorOf(settings, roster, originOf);
  return { rules: rulesOf(settings, roster.hasBridgedAgent()), mediator, agents, tables, ...pairing };
}

/** One stage for each of the settings. The seed and the isolation are the first one's. Those from a file have `origins`. */
export function planTournament(
  stages: readonly TournamentSettings[],
  resolver: Resolver,
  origins: readonly OriginOf[] = [],
): Plan {
  const checked = stages.map((settings) => withLeague(checkSettings(tournamentSettingsSchema, settings)));
  const roster = new Roster(resolver);
  const planned = checked.map((settings, i) => stageOf(settings, roster, origins[i]));
  const remote = roster.entrants.filter(({ source }) => source.kind === "remote").map(({ name }) => name);
  if (remote.length > 0 && planned.some(({ rules }) => rules.persistence === "files")) {
    resolver.warn(`the arena stores no files for remote parties, which must keep their own: ${remote.join(", ")}`);
  }
  return planOf(checked[0]!, roster, planned);
}

/** A plan of one session, in which the n-th agent gets the n-th profile. */
export function planSession(given: SessionSettings, resolver: Resolver): Plan {
  const settings = withLeague(checkSettings(sessionSettingsSchema, given));
  const roster = new Roster(resolver);
  const agents = settings.agents.map((agent) => [only(roster.addAgent(agent), "a seat")]);
  const { scenario, sideA } = roster.addScenario(settings.scenario);
  const parties = agents.length;
  if (parties < 2) throw new InputError("a session needs at least 2 agents; give another --agent");
  if (sideA.length < parties) {
    const { name } = roster.scenarios[scenario]!;
    throw new InputError(`scenario ${name} has ${counted(sideA.length, "profile")}, too few for ${parties} agents`);
  }
  const tables = [{ scenario, profiles: sideA.slice(0, parties).map((profile) => [profile]) }];
  const once = resolve(PAIRING_SETTINGS, { parties, selfPlay: true });
  const mediator = mediatorOf(settings, roster);
  const rules = rulesOf(settings, roster.hasBridgedAgent());
  return planOf(settings, roster, [{ rules, mediator, agents, tables, ...once }]);
}
