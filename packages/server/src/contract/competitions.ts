// Competitions: their settings, stages and practice ladder.
import { endingSchema, violationKindSchema } from "@arena/protocol-schema/parts";
import * as z from "zod";
import { deadline, displayName, id, moment, warnings } from "./library.ts";
import { publicationLevel, run, tournamentRequest } from "./runs.ts";

export const stageName = z.enum(["qualifier", "final"]);

const scenarioIds = z.array(id).max(1000);

export const settings = z.strictObject({
  name: displayName,
  description: z.string().max(10_000),
  rules: tournamentRequest
    .omit({ name: true, scenarios: true, agents: true, agentsB: true })
    .describe(
      "A tournament's settings. By default: penalty forfeit, aliases, fresh processes, rotated seats, shuffled.",
    ),
  practice: scenarioIds.describe("The scenarios that teams may see."),
  qualifier: scenarioIds.describe("The qualifier's secret scenarios."),
  final: scenarioIds.describe("The final's secret scenarios. Without any, it plays the qualifier's."),
  houseAgents: z
    .array(tournamentRequest.shape.agents.element)
    .max(100)
    .describe("The organiser's agents on the ladder."),
  houseInStages: z.boolean().describe("Whether the house agents play in the stages too. False by default."),
  deadline: deadline.describe("For entries."),
  finalists: z.int().min(0).describe("How many teams play the final: 8 by default, and 0 for no final."),
  ladderSessions: z.int().min(0).max(100_000).describe("The most that one entry asks of the ladder: 500 by default."),
});

export const defaults = settings.omit({ name: true }).describe("What a competition has unless it says otherwise.");
export const change = settings.partial();
export const creation = change.required({ name: true });

export const summary = z.object({
  id,
  name: z.string(),
  createdAt: moment,
  deadline: moment.nullable(),
  teams: z.int(),
});

const stage = z.object({
  stage: stageName,
  run: id.nullable().describe("Null unless the caller may open it."),
  ...run.pick({ status: true, error: true, sessions: true, secondsLeft: true }).shape,
  publication: publicationLevel.nullable(),
  teams: z.int(),
});

export const competition = summary
  .extend({
    description: z.string(),
    rules: z.array(z.tuple([z.string(), z.string()])).describe("In words: a label and a value."),
    practice: z.array(z.string()).describe("The names of the practice scenarios."),
    houseAgents: z.array(z.string()),
    finalists: z.int(),
    entriesClosed: z.string().nullable().describe("To a team: why it cannot submit now."),
    stages: z.array(stage).describe("Those that have been started."),
    winners: z
      .array(z.object({ rank: z.int(), team: z.string() }))
      .describe("The first three, once the caller may know."),
  })
  .meta({ id: "Competition" });

export const stored = z.object({ id, settings, warnings });

export const stagePlan = z.object({
  stage: stageName,
  problem: z.string().nullable().describe("Why it cannot start now."),
  teams: z.array(z.string()),
  sessions: z.int(),
  seconds: z.number().describe("An estimate."),
  measured: z.boolean().describe("Whether the estimate rests on sessions that this competition has played."),
  warnings,
});

export const stageQuery = z.object({ stage: stageName.optional() });

export const standing = z.object({
  name: z.string(),
  kind: z.enum(["team", "house"]),
  own: z.boolean().describe("Whether it is the caller's."),
  stage: stageName.nullable().describe("Where its figures come from. Null for a team that has none."),
  rank: z.int().nullable().describe("Among the teams."),
  rankRange: z.tuple([z.int(), z.int()]).readonly().nullable().describe("Among all who played that stage."),
  score: z.number().nullable(),
  interval: z.tuple([z.number(), z.number()]).readonly().nullable(),
  sessions: z.int(),
  violations: z.int(),
  entry: z.int().nullable().describe("The version that played."),
  hash: z.string().nullable().describe("Of that version's files."),
  remark: z.enum(["no entry", "disqualified", "not played"]).nullable().describe("Why it has no figures."),
});

export const exportQuery = stageQuery.extend({ format: z.enum(["standings", "entries"]) });

export const ladder = z.object({
  state: z.enum(["off", "idle", "playing", "waiting"]).describe("It waits for stages and for checks."),
  error: z.string().nullable().describe("For the organiser: why some sessions could not be played."),
  rows: z.array(
    z.object({
      ...standing.pick({
        name: true,
        kind: true,
        own: true,
        score: true,
        sessions: true,
        violations: true,
        entry: true,
      }).shape,
    }),
  ),
});

export const ladderQuery = z.object({
  team: z.string().optional().describe("For the organiser: whose sessions to list."),
  only: z.enum(["violations"]).optional().describe("Lists only those in which the team committed one."),
  offset: z.coerce.number<number>().int().min(0).optional(),
});

export const ladderSessions = z.object({
  total: z.int(),
  pageSize: z.int(),
  rows: z.array(
    z.object({
      run: id,
      index: z.int(),
      scenario: z.string(),
      opponents: z.array(z.string()).describe("As the team's agent was told them."),
      ending: endingSchema,
      score: z.number().nullable().describe("Null when an opponent forfeited."),
      violation: violationKindSchema.nullable().describe("The team's own."),
    }),
  ),
});
