import type { Deadline } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import { protocols } from "../protocols/index.ts";
import { choice, type Given, integer, type Resolved, resolve, seconds } from "./setting.ts";

const DEFAULT_ROUNDS = 180;
const DEFAULT_TURN_LIMIT = 10;

/** Their defaults depend on one another, so `rulesOf` resolves them. */
export const DEADLINE_SETTINGS = {
  rounds: integer({ label: "Rounds", help: "the deadline in rounds", default: DEFAULT_ROUNDS }),
  seconds: seconds({ label: "Seconds", help: "the deadline in seconds" }),
  turnLimit: seconds({
    label: "Turn limit in seconds",
    help: "seconds for each answer",
    defaultText: `${DEFAULT_TURN_LIMIT}, or all of a deadline in seconds`,
  }),
};

export const RULE_SETTINGS = {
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
    choices: { reservation: "Its no-deal payoff", zero: "At most zero", genius: "Reservation value for all" },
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
    choices: { off: "Off", custom: "Custom: what an agent saves", standard: "Standard: its past sessions" },
  }),
};

/** The rules of a session. */
export interface Rules extends Resolved<typeof RULE_SETTINGS> {
  readonly deadline: Deadline;
  /** Seconds in which to answer `start` and each turn. */
  readonly turnLimit: number;
}

export type RuleSettings = Given<typeof DEADLINE_SETTINGS> & Given<typeof RULE_SETTINGS>;

export function rulesOf(given: RuleSettings): Rules {
  const { rounds, seconds, turnLimit } = given;
  if (rounds !== undefined && seconds !== undefined) throw new InputError("give --rounds or --seconds, not both");
  const { protocol, ...rest } = resolve(RULE_SETTINGS, given);
  const deadline = seconds === undefined ? { rounds: rounds ?? DEFAULT_ROUNDS } : { seconds };
  return { protocol, deadline, turnLimit: turnLimit ?? seconds ?? DEFAULT_TURN_LIMIT, ...rest };
}

/** Completes rules that an earlier release stored. */
export function withRuleDefaults(stored: Rules): Rules {
  return { ...stored, ...resolve(RULE_SETTINGS, stored as Given<typeof RULE_SETTINGS>) };
}
