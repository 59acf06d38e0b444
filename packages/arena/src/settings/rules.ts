import type { Deadline } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import { protocols } from "../protocols/index.ts";
import { LEAGUE_TITLES } from "./leagues.ts";
import { parseRoundRange, type RoundRange, roundsSchema } from "./round-range.ts";
import {
  choice,
  type Given,
  integer,
  optionalChoice,
  type Resolved,
  resolve,
  seconds,
  text,
  toggle,
} from "./setting.ts";

const DEFAULT_ROUNDS = 180;
const DEFAULT_TURN_LIMIT = 10;
/** What Genius allows under rounds, and so what its agents were written for. */
const BRIDGED_TURN_LIMIT = 60;

/** Their defaults depend on one another, so `rulesOf` resolves them. */
export const DEADLINE_SETTINGS = {
  rounds: text({
    label: "Rounds",
    help: "the deadline in rounds, or a range to draw it from, as in 10..1000",
    value: "n",
    defaultText: String(DEFAULT_ROUNDS),
    schema: roundsSchema,
  }),
  seconds: seconds({ label: "Seconds", help: "the deadline in seconds" }),
  turnLimit: seconds({
    label: "Turn limit in seconds",
    help: "seconds for each answer",
    defaultText: `${DEFAULT_TURN_LIMIT}; ${BRIDGED_TURN_LIMIT} with agents of other frameworks; or all of a deadline in seconds`,
  }),
};

export const BASIC_RULE_SETTINGS = {
  protocol: choice<string>({
    label: "Protocol",
    help: "the rules of taking turns",
    value: "name",
    choices: Object.fromEntries(protocols.map(({ name, title }) => [name, title])),
  }),
  penalty: choice({
    label: "An offender gets",
    help: "how a violation is scored",
    value: "rule",
    choices: {
      reservation: "Its no-deal payoff",
      zero: "At most zero",
      genius: "Reservation value for all",
      forfeit: "A forfeit, which lifts or sinks nobody else",
    },
  }),
  noDeal: choice({
    label: "No agreement gives",
    help: "what a party gets without an agreement",
    value: "rule",
    choices: { reservation: "The reservation value", zero: "Zero" },
  }),
  persistence: choice({
    label: "Persistence",
    help: "what agents keep between sessions",
    value: "kind",
    choices: {
      off: "Off",
      custom: "Custom: what an agent saves",
      standard: "Standard: its past sessions",
      files: "Files: a private folder",
    },
  }),
};

/** What the leagues need besides. A description of a run leaves out those that have their default. */
export const LEAGUE_RULE_SETTINGS = {
  league: optionalChoice({
    label: "League",
    help: "play by a league's rules; other settings override them",
    value: "name",
    choices: LEAGUE_TITLES,
  }),
  score: choice({
    label: "Score",
    help: "what a party's score is",
    value: "rule",
    choices: { utility: "Utility", advantage: "Advantage", concealment: "Advantage and concealment" },
  }),
  reveal: choice({
    label: "Parties are told",
    help: "what a party is told of its opponents' preferences",
    value: "what",
    choices: { none: "Only their own preferences", functions: "Their opponents’ utility functions" },
  }),
  names: choice({
    label: "Opponents’ names",
    help: "what a party is told of who sits in the other seats",
    value: "how",
    choices: { shown: "Shown", alias: "Replaced by aliases", hidden: "Hidden" },
  }),
  timeLimit: seconds({
    label: "Hidden time limit in seconds",
    help: "end a session after so many seconds, which parties are not told; 0 for no limit",
    defaultText: "none",
    min: 0,
  }),
  noDiscount: toggle({ label: "No discounts", help: "play each scenario without its discounts" }),
  persistenceScope: optionalChoice({
    label: "An agent has one store",
    help: "which of an agent's sessions share their persistent data",
    value: "scope",
    defaultText: "agent for files, otherwise profile",
    choices: { profile: "For each profile", side: "For each side", agent: "For all its sessions" },
  }),
  storage: integer({
    label: "Megabytes of stored files",
    help: "megabytes in each store under --persistence files",
    value: "MB",
    default: 64,
    // A session's changes reach the run in one value, and Redis takes none above 512 MB.
    max: 400,
  }),
  chat: toggle({ label: "Chat", help: "let actions carry text" }),
};

export const RULE_SETTINGS = { ...BASIC_RULE_SETTINGS, ...LEAGUE_RULE_SETTINGS };

/** The rules of a session. */
export interface Rules extends Resolved<typeof RULE_SETTINGS> {
  readonly deadline: Deadline;
  /** Present when the deadline is drawn. A stage's `deadline` is then the longest, and a session's the drawn one. */
  readonly roundRange?: RoundRange;
  /** Seconds in which to answer `start` and each turn. */
  readonly turnLimit: number;
}

export type RuleSettings = Given<typeof DEADLINE_SETTINGS> & Given<typeof RULE_SETTINGS>;

/** `bridged` says that an agent of another framework takes part. */
export function rulesOf(given: RuleSettings, bridged = false): Rules {
  const { rounds, seconds, turnLimit } = given;
  if (rounds !== undefined && seconds !== undefined) throw new InputError("give --rounds or --seconds, not both");
  const { protocol, ...rest } = resolve(RULE_SETTINGS, given);
  const range = typeof rounds === "string" ? parseRoundRange(rounds) : null;
  const deadline = seconds === undefined ? { rounds: range?.[1] ?? Number(rounds ?? DEFAULT_ROUNDS) } : { seconds };
  return {
    protocol,
    deadline,
    ...(range && { roundRange: range }),
    turnLimit: turnLimit ?? seconds ?? (bridged ? BRIDGED_TURN_LIMIT : DEFAULT_TURN_LIMIT),
    ...rest,
    timeLimit: rest.timeLimit || null,
  };
}

export function persistenceScopeOf({ persistence, persistenceScope }: Rules): NonNullable<Rules["persistenceScope"]> {
  return persistenceScope ?? (persistence === "files" ? "agent" : "profile");
}

/** Completes rules that an earlier release stored. */
export function withRuleDefaults(stored: Rules): Rules {
  return { ...stored, ...resolve(RULE_SETTINGS, stored as Given<typeof RULE_SETTINGS>) };
}
