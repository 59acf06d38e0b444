// Runs, as they are started and as they are shown. A field that a viewer may not see is null.

import { RANKINGS } from "@arena/core/reports/figures";
import type { RunResults } from "@arena/core/reports/standings";
import type { SessionResult } from "@arena/core/session/result";
import { RULE_SETTINGS } from "@arena/core/settings/rules";
import { sessionSettingsSchema, tournamentSettingsSchema } from "@arena/core/settings/run-settings";
import { resolvedFields } from "@arena/core/settings/setting";
import {
  actionSchema,
  bidSchema,
  deadlineSchema,
  domainSchema,
  endingSchema,
  profileSchema,
  violationKindSchema,
} from "@arena/protocol-schema/parts";
import * as z from "zod";
import { displayName, id, moment, uncertainty, warnings } from "./library.ts";

const names = z.array(z.string()).min(1).optional();
const scenarioChoice = z
  .union([z.string(), z.strictObject({ scenario: z.string(), profiles: names, profilesB: names })])
  .describe("A scenario's id, alone or with the names of the profiles to use, in order.");

export const seconds = z.number().min(0).max(2_000_000).optional();
const hosted = {
  name: displayName.optional(),
  wait: seconds.describe("Seconds after which an absent competitor forfeits. The server's --wait by default."),
};

export const sessionRequest = sessionSettingsSchema.extend({
  scenario: scenarioChoice,
  ...hosted,
  personTurnLimit: z.number().positive().max(86_400).optional().describe("Seconds for a person's turn: 600."),
});

export const tournamentRequest = tournamentSettingsSchema.extend({
  scenarios: z.array(scenarioChoice).min(1),
  ...hosted,
});

export const dryRun = z.object({ sessions: z.int(), agents: z.array(z.string()), warnings });

const rules = z.object({
  ...resolvedFields(RULE_SETTINGS),
  protocolTitle: z.string(),
  deadline: deadlineSchema,
  roundRange: z.tuple([z.int(), z.int()]).readonly().optional().describe("What the deadline is drawn from."),
  turnLimit: z.number(),
});

export const setting = z.object({
  name: z.string().describe("Its field in a request."),
  kind: z.enum(["choice", "switch", "integer", "number", "text", "list"]),
  label: z.string(),
  help: z.string(),
  choices: z.record(z.string(), z.string()).optional().describe("The title of each value."),
  optional: z.boolean().describe("Whether it has no fixed default. Otherwise a choice's default is its first value."),
  defaultText: z.string().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});

export const settings = z.object({
  shared: z.array(setting).describe("Of sessions and tournaments alike."),
  pairing: z.array(setting).describe("Of tournaments alone."),
  leagues: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .describe("The settings that each league stands for."),
});

export const publicationLevel = z
  .enum(["standings", "sessions", "everything"])
  .describe("Sessions add profiles and offers. Only everything adds the seed, agents' output and error text.");

export const facts = z.array(z.tuple([z.string(), z.string()]));

export const run = z
  .object({
    id,
    name: z.string(),
    kind: z.enum(["session", "tournament"]),
    origin: z.enum(["server", "command-line"]).describe("A run from the command line can be read and published."),
    status: z.enum(["running", "stopped", "finished", "failed"]),
    error: z.string().nullable().describe("Why it failed. For the organiser."),
    createdAt: moment,
    published: z.boolean(),
    publication: publicationLevel.nullable().describe("What anybody may see of it."),
    view: z
      .enum(["full", "own", "standings", "sessions"])
      .describe("What the viewer sees: all of it, only a competitor's own seats, or those and what is published."),
    own: z.array(z.string()).describe("The names of the viewer's own agents."),
    sessions: z.object({ total: z.int(), played: z.int(), aborted: z.int(), playing: z.int() }),
    secondsLeft: z.number().nullable().describe("While it runs: an estimate from its pace so far."),
    competition: z.string().nullable().describe("The competition whose stage or ladder it is."),
    agents: z.array(z.string()).describe("Where the run masks names, a competitor is told only its own."),
    scenarios: z.array(z.string()),
    rules: z.array(rules).describe("One for each stage. A run started on the server has one."),
    settings: facts.describe("Its rules in words: a label and a value."),
    seed: z.string().nullable(),
    missing: z
      .array(z.object({ agent: z.string(), forfeitsAt: moment.nullable().describe("Null for a person.") }))
      .describe("Who a running run is waiting for. A competitor is told only of itself."),
  })
  .meta({ id: "Run" });

export const invitation = z.object({
  seat: z.int(),
  agent: z.string(),
  secret: z.string().describe("The token of the person's hello. Shown this once."),
});

export const started = z.object({ run, invitations: z.array(invitation), warnings });

const figure = z.number().nullable();

export const standingsView = z.object({
  rankBy: z.enum(RANKINGS).optional().describe("What to rank the agents by. The score by default."),
  without: z.array(z.string()).max(1000).optional().describe("Agents whose sessions are left out. Repeat it for each."),
});

export const results = z.object({
  standings: z
    .array(
      z.object({
        agent: z.string(),
        sessions: z.int(),
        score: z.number(),
        interval: z
          .tuple([z.number(), z.number()])
          .readonly()
          .nullable()
          .optional()
          .describe("Where a finished run's standings alone are published."),
        rankRange: z
          .tuple([z.int(), z.int()])
          .readonly()
          .optional()
          .describe("The best and worst rank that the evidence allows. Given with `interval`."),
      }),
    )
    .describe("Best first. All that a competitor sees; until the run is finished, it sees each mean move in steps."),
  full: (z.looseObject({}) as unknown as z.ZodType<Omit<RunResults, "folder">>)
    .nullable()
    .describe("What `arena results --json` prints."),
});

export const sessionRow = z
  .object({
    index: z.int(),
    scenario: z.string(),
    ending: endingSchema,
    rounds: z.int(),
    time: z.number(),
    violation: z.object({ seat: z.int(), kind: violationKindSchema }).nullable(),
    parties: z.array(
      z.object({
        seat: z.int(),
        agent: z.string().describe('To a competitor, the name that its agent was told: an alias, or "" if hidden.'),
        profile: z.string().nullable(),
        utility: figure,
        score: figure,
        advantage: figure,
        accuracy: figure.describe("Only under the score concealment."),
      }),
    ),
    welfare: figure,
    paretoDistance: figure,
    nashDistance: figure,
    exact: z.boolean().nullable().describe("False when the distances are to an estimated frontier."),
  })
  .meta({ id: "SessionRow" });

const whole = (most: number): z.ZodOptional<z.ZodCoercedNumber<number>> =>
  z.coerce.number<number>().int().min(0).max(most).optional();

export const sessionQuery = z.object({
  offset: whole(1e9),
  limit: whole(1000).describe("50 by default."),
  sort: z
    .enum(["index", "scenario", "ending", "rounds", "time", "score", "welfare", "paretoDistance", "nashDistance"])
    .optional()
    .describe("score is that of `agent`, or else of the first party whose score the viewer sees. Nulls come last."),
  order: z.enum(["asc", "desc"]).optional(),
  agent: z.string().optional(),
  opponent: z.string().optional().describe("An agent in another seat than that of `agent`."),
  scenario: z.string().optional(),
  ending: endingSchema.optional(),
});

export const sessionPage = z.object({ total: z.int().describe("How many match."), rows: z.array(sessionRow) });

export const sessionDetail = z.object({
  index: z.int(),
  scenario: z.string(),
  rules,
  domain: domainSchema,
  seats: z.array(
    z.object({
      agent: z.string(),
      role: z.enum(["party", "mediator"]),
      profileName: z.string().nullable(),
      profile: profileSchema.nullable(),
      uncertainty: uncertainty.nullable(),
      output: z.string().nullable().describe("Its standard output and error."),
      thinking: figure.describe("Seconds that the arena waited for it."),
      cpu: figure,
    }),
  ),
  played: z
    .object({
      summary: sessionRow,
      agreement: z.record(z.string(), z.union([z.string(), z.number()])).nullable(),
      turns: z.int().describe("How many the viewer can read."),
      violationMessage: z.string().nullable(),
      timeLimitReached: z.boolean().describe("Whether the hidden time limit ended it. A competitor is not told."),
      startedAt: moment,
      seconds: z.number(),
      notes: z.array(z.string()),
      result: (z.looseObject({}) as unknown as z.ZodType<SessionResult>)
        .nullable()
        .describe("What `arena session --json` prints."),
    })
    .nullable()
    .describe("Null until the session has ended."),
});

export const turn = z
  .object({
    seat: z.int(),
    round: z.int(),
    time: z.number(),
    action: actionSchema,
    bid: bidSchema.nullable().describe("The bid that the action made or was about."),
    utilities: z.array(figure).nullable().describe("Of that bid, undiscounted, by seat. Null for a mediator."),
    standing: bidSchema.optional().describe("The bid that this turn made the standing agreement."),
  })
  .meta({ id: "Turn" });

export const turnQuery = z.object({ from: whole(1e9), limit: whole(20_000).describe("5,000 by default.") });
export const turnPage = z.object({
  from: z.int(),
  total: z.int(),
  turns: z.array(turn),
  ended: z.boolean().describe("Until the session has ended, there are no turns to read here."),
});

export const sessionEvent = z.discriminatedUnion("type", [
  z.object({ type: z.literal("turns"), from: z.int(), turns: z.array(turn) }),
  z.object({ type: z.literal("end") }).describe("The last event. The session has ended, or its run has stopped."),
]);

export const runEvent = z.object({ type: z.literal("progress"), run });
export const exportFormat = z.enum(["jsonl", "csv", "turns", "standings", "genius", "html"]);
