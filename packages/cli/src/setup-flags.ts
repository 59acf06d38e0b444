import { protocolNames } from "@arena/core/protocols/index";
import type { TournamentSettings } from "@arena/core/settings/run-settings";
import { InputError } from "@arena/text/errors";
import { type Command, InvalidArgumentError, Option } from "commander";
import { each, positiveNumber, wholeNumber } from "./flags.ts";
import { addScenarioFlags, type ScenarioFlags, scenarioSources } from "./scenario-flags.ts";

/** Every flag of SETUP. A flag that was not given is absent, so that it leaves a file's setting alone. */
export interface SetupFlags extends ScenarioFlags, Omit<TournamentSettings, "scenarios" | "agents" | "agentsB"> {
  readonly agent?: readonly string[];
  readonly agentB?: readonly string[];
  readonly profileB?: readonly string[];
}

function digits(text: string): string {
  if (!/^\d{1,100}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return text;
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  // Commander would otherwise read --no-deal as the negation of a flag --deal.
  return Object.assign(new Option(flags, description).choices(choices), { negate: false });
}

export function addIsolationFlags(command: Command): Command {
  return command
    .addOption(choice("--sandbox <level>", "how parties are confined (default: auto)", ["auto", "os", "off"]))
    .addOption(choice("--processes <mode>", "keep a process for its next session (default: reuse)", ["reuse", "fresh"]))
    .option("--memory <MB>", "memory for each party (default: 1024)", wholeNumber(1))
    .option("--network <agent>", "let the agent with this name use the network (repeatable)", each);
}

/** The flags that a session and a tournament share. */
export function addSetupFlags(command: Command): Command {
  addScenarioFlags(command)
    .option("--agent <agent>", "a built-in name, a file or a folder, as in boulware:e=0.3 (repeatable)", each)
    .option("--mediator <agent>", "the mediator, under a protocol that has one")
    .addOption(choice("--protocol <name>", "the rules of taking turns (default: saop)", protocolNames))
    .option("--rounds <n>", "the deadline in rounds (default: 180)", wholeNumber(1))
    .option("--seconds <s>", "the deadline in seconds", positiveNumber)
    .option("--turn-limit <s>", "seconds for each answer (default: 10, or all of --seconds)", positiveNumber)
    .addOption(choice("--persistence <kind>", "what agents keep (default: off)", ["off", "custom", "standard"]))
    .addOption(choice("--penalty <rule>", "for a violation (default: reservation)", ["reservation", "zero", "genius"]))
    .addOption(choice("--no-deal <rule>", "without an agreement (default: reservation)", ["reservation", "zero"]))
    .option("--seed <n>", "makes the run repeatable (default: 128 random bits)", digits);
  return addIsolationFlags(command);
}

export function addJobsFlag(command: Command): Command {
  return command.option("--jobs <n>", "sessions at once (default: one for each core)", wholeNumber(1));
}

export function addPairingFlags(command: Command): Command {
  return command
    .option("--parties <n>", "parties in each session (default: 2)", wholeNumber(2))
    .option("--repeats <n>", "how often each pairing is played (default: 1)", wholeNumber(1))
    .option("--self-play", "let an agent meet itself")
    .option("--rotate-seats", "let each profile open in turn")
    .option("--shuffle", "play the sessions in a random order")
    .option("--agent-b <agent>", "an agent of side B; --agent is then side A (repeatable)", each)
    .option("--profile-b <file|name>", "a profile of side B; --profile is then side A (repeatable)", each);
}

/** The settings that were given as flags, and no others. */
export function settingsOf(flags: SetupFlags): Partial<TournamentSettings> {
  const sources = scenarioSources(flags);
  if (flags.profileB && (sources.length !== 1 || !flags.profile)) {
    throw new InputError("--profile-b needs side A's --profile, with a --domain or exactly one --scenario");
  }
  const scenarios = sources.map((source) => (flags.profileB ? { ...source, profilesB: flags.profileB } : source));
  const { mediator, protocol, rounds, seconds, turnLimit, persistence, penalty, noDeal, seed } = flags;
  const { sandbox, processes, memory, network, parties, repeats, selfPlay, rotateSeats, shuffle, jobs } = flags;
  const settings: Partial<TournamentSettings> = {
    scenarios: scenarios.length > 0 ? scenarios : undefined,
    agents: flags.agent,
    agentsB: flags.agentB,
    ...{ mediator, protocol, rounds, seconds, turnLimit, persistence, penalty, noDeal, seed },
    ...{ sandbox, processes, memory, network, parties, repeats, selfPlay, rotateSeats, shuffle, jobs },
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
