import { ISOLATION_SETTINGS } from "@arena/core/settings/isolation";
import { PAIRING_SETTINGS } from "@arena/core/settings/pairing";
import { BASIC_RULE_SETTINGS, DEADLINE_SETTINGS, LEAGUE_RULE_SETTINGS } from "@arena/core/settings/rules";
import {
  JOB_SETTINGS,
  SEED_SETTINGS,
  TOURNAMENT_SETTINGS,
  type TournamentSettings,
} from "@arena/core/settings/run-settings";
import { InputError } from "@arena/text/errors";
import { type Command, Option } from "commander";
import { each } from "./flags.ts";
import { addScenarioFlags, type ScenarioFlags, scenarioSources } from "./scenario-flags.ts";
import { addOppositeFlags, addSettingFlags } from "./setting-flags.ts";

const LEAGUES = "Leagues and their rules:";
const PAIRING = "Pairing:";

/** Every flag of SETUP. A flag that was not given is absent, so that it leaves a file's setting alone. */
export interface SetupFlags extends ScenarioFlags, Omit<TournamentSettings, "scenarios" | "agents" | "agentsB"> {
  readonly agent?: readonly string[];
  readonly agentB?: readonly string[];
  readonly profileB?: readonly string[];
}

export function addIsolationFlags(command: Command): Command {
  return addSettingFlags(command, ISOLATION_SETTINGS, "Isolation:");
}

/** The flags that a session and a tournament share. */
export function addSetupFlags(command: Command): Command {
  addScenarioFlags(command)
    .option(
      "--agent <agent>",
      "a built-in name, a file, a folder or FRAMEWORK:CLASS, as in boulware:e=0.3 (repeatable)",
      each,
    )
    .option("--mediator <agent>", "the mediator, under a protocol that has one");
  addSettingFlags(command, SEED_SETTINGS);
  addSettingFlags(command, { ...DEADLINE_SETTINGS, ...BASIC_RULE_SETTINGS }, "Rules:");
  addOppositeFlags(addSettingFlags(command, LEAGUE_RULE_SETTINGS, LEAGUES), LEAGUE_RULE_SETTINGS, LEAGUES);
  return addIsolationFlags(command);
}

export function addJobsFlag(command: Command): Command {
  return addSettingFlags(command, JOB_SETTINGS);
}

export function addPairingFlags(command: Command): Command {
  const sideB = (flags: string, help: string): Option => new Option(flags, help).argParser(each).helpGroup(PAIRING);
  return addOppositeFlags(addSettingFlags(command, PAIRING_SETTINGS, PAIRING), PAIRING_SETTINGS, PAIRING)
    .addOption(sideB("--agent-b <agent>", "an agent of side B; --agent is then side A (repeatable)"))
    .addOption(sideB("--profile-b <file|name>", "a profile of side B; --profile is then side A (repeatable)"));
}

/** The settings that were given as flags, and no others. */
export function settingsOf(flags: SetupFlags): Partial<TournamentSettings> {
  const sources = scenarioSources(flags);
  if (flags.profileB && (sources.length !== 1 || !flags.profile)) {
    throw new InputError("--profile-b needs side A's --profile, with a --domain or exactly one --scenario");
  }
  const scenarios = sources.map((source) => (flags.profileB ? { ...source, profilesB: flags.profileB } : source));
  const settings: Partial<TournamentSettings> = {
    scenarios: scenarios.length > 0 ? scenarios : undefined,
    agents: flags.agent,
    agentsB: flags.agentB,
    mediator: flags.mediator,
    ...Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(TOURNAMENT_SETTINGS, name))),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
