import type { Scenario } from "@arena/domain";
import type { Deadline, Hello, Role, ViolationKind } from "@arena/protocol-schema";
import { scenarioProblem } from "../agents/seat-check.ts";
import { protocolNamed } from "../protocols/index.ts";
import type { Rules } from "../settings/rules.ts";
import * as scenarios from "./check-scenarios.ts";

/** One session against built-in agents, with as many parties as the scenario has profiles. */
export interface Trial {
  readonly protocol: string;
  readonly scenario: Scenario;
  readonly deadline: Deadline;
  /** The agent's place among the parties, unless it mediates. */
  readonly place: number;
  /** The built-in agent that holds the other profiles. */
  readonly partner: string;
  readonly persistence: Rules["persistence"];
}

export interface ChecklistItem {
  readonly name: string;
  readonly trials: readonly Trial[];
  /** What is special about the check's sessions, for an agent that fails them. */
  readonly hint: string;
  /** An optional check covers a rare feature, so its failure is only a warning. */
  readonly optional?: boolean;
  /** Why it is not played. */
  readonly skipped?: string;
  /** The check's sessions must all be played by one process. */
  readonly oneConnection?: boolean;
}

/** What to do about each kind of violation, whichever check met it. */
export const VIOLATION_HINTS: Readonly<Record<ViolationKind, string>> = {
  crash: "The process must keep running until the arena closes the connection.",
  timeout: 'Answer "start" with "ready" and each "turn" with "act", within "turnLimit" seconds.',
  disconnect: "Keep the connection open until the arena closes it.",
  malformed: "Send one message a frame, in the encoding that the subprotocol names.",
  "illegal-action": 'Send only what the turn\'s "allowed" lists, with that turn\'s "id".',
  "invalid-bid": "A bid has one number for each issue: a value's index for a discrete issue, else the number itself.",
  resource: 'Stay within the memory limit and the limits that "welcome" states.',
};

/**
 * The checks for an agent that plays these protocols, of which the first is used wherever any would do. A `bridged`
 * agent was written for the sessions of one competition, so failing an unusual one is only a warning.
 */
export function checklistFor(
  role: Role,
  protocols: readonly string[],
  hello: Hello,
  bridged: boolean,
): ChecklistItem[] {
  const plain = scenarios.plainScenario();
  const trial = (changes: Partial<Trial> = {}): Trial => ({
    protocol: protocols[0]!,
    scenario: plain,
    deadline: { rounds: 8 },
    place: 1,
    partner: "hardliner",
    persistence: "off",
    ...changes,
  });
  const item = (name: string, hint: string, ...trials: Trial[]): ChecklistItem => ({ name, hint, trials });
  const unusual = (each: ChecklistItem): ChecklistItem => ({ ...each, optional: bridged });
  const asParty = (...items: ChecklistItem[]): ChecklistItem[] => (role === "party" ? items : []);
  const twice = (changes: Partial<Trial>): Trial[] => [trial(changes), trial(changes)];

  const items: ChecklistItem[] = [
    // These come first so that their hints explain a fault: amop and majority also have turns with no offer.
    ...asParty(
      item("moving first", 'The opening turn has no offer to accept: "offer" is null.', trial({ place: 0 })),
      item("moving second", 'Read the party\'s own seat from "start"; here it is not 0.', trial()),
    ),
    ...protocols.map((protocol) =>
      item(
        `protocol ${protocol}`,
        `${protocolNamed(protocol).checkHint ?? protocolNamed(protocol).description} If it is not meant to play ${protocol}, list the protocols that it does play in "protocols".`,
        trial({ protocol, partner: "conceder" }),
      ),
    ),
    unusual(
      item(
        "one round",
        "The first round is also the last, so beware of dividing by the rounds that are left.",
        ...[0, 1].map((place) => trial({ place, deadline: { rounds: 1 } })),
      ),
    ),
    unusual(
      item(
        "a deadline in seconds",
        'Here "deadline" has "seconds" and no "rounds".',
        trial({ deadline: { seconds: 0.2 } }),
      ),
    ),
    unusual(
      item(
        "three parties",
        "Here several others act between two turns, and an accept need not end the session.",
        trial({ scenario: scenarios.plainScenario(3), partner: "conceder" }),
      ),
    ),
    unusual(
      item(
        "integer and real issues",
        'Such an issue has "min" and "max" in place of "values", and its evaluator "points" in place of "scores".',
        trial({ scenario: scenarios.numericScenario() }),
      ),
    ),
    {
      ...item(
        "a huge domain",
        "This domain has 10^50 outcomes, so search or sample them and never list them.",
        trial({ scenario: scenarios.hugeScenario(), deadline: { rounds: 4 } }),
      ),
      skipped: bridged ? "agents of other frameworks usually list every outcome" : undefined,
    },
    ...asParty(
      unusual(
        item(
          "uncertainty",
          'A profile of the kind "uncertain" has a ranking of bids and no evaluators, and "finish" tells no utility.',
          trial({ scenario: scenarios.uncertainScenario(), partner: "conceder" }),
        ),
      ),
      {
        ...item(
          "nonlinear and constraint profiles",
          'Look at the profile\'s "kind": not every scenario is additive.',
          trial({ scenario: scenarios.nonlinearScenario() }),
          trial({ scenario: scenarios.constraintScenario() }),
        ),
        optional: true,
      },
      item(
        "persistence",
        "Memory is empty in the first session with a profile, and holds what the earlier one left in the second.",
        ...twice({ persistence: "custom" }),
        ...twice({ persistence: "standard" }),
      ),
    ),
    {
      ...item(
        "several sessions on one connection",
        'Answer "finish" with "finished", forget that session\'s state, and wait for the next "start".',
        trial({ partner: "conceder" }),
        trial({ place: 0, scenario: scenarios.plainScenario(bridged ? 2 : Math.min(hello.maxParties ?? 3, 3)) }),
        trial(),
      ),
      oneConnection: true,
    },
  ];
  return items.map((each) => withoutRefusedTrials(each, role, hello));
}

/** Leaves out the sessions that the agent's `hello` says it cannot play, as a tournament would refuse them. */
function withoutRefusedTrials(item: ChecklistItem, role: Role, hello: Hello): ChecklistItem {
  const problems = item.trials.map(({ scenario }) => {
    const { profiles } = scenario;
    return scenarioProblem(hello, { scenario, profiles: role === "party" ? profiles : [], parties: profiles.length });
  });
  const trials = item.trials.filter((_, i) => problems[i] === null);
  return trials.length > 0 ? { ...item, trials } : { ...item, skipped: `it ${problems[0]}` };
}
