import * as z from "zod";
import { actionSchema } from "./actions.ts";
import { bid, parameterValue, role, round, seat, sessionId, turnId } from "./fields.ts";

const label = z.string().max(200);

const parameterSpec = z.object({
  name: label,
  description: z.string().max(1000).nullish(),
  default: parameterValue.nullish(),
  min: z.number().nullish(),
  max: z.number().nullish(),
});

const hello = z
  .object({
    type: z.literal("hello"),
    token: z.string().max(512),
    description: z.string().max(2000).nullish(),
    protocols: z.array(label).max(100).nullish().describe("The protocols that it plays. Absent means all."),
    profiles: z.array(label).max(100).nullish().describe("The kinds of profile that it takes. Absent means all."),
    issues: z.array(label).max(100).nullish().describe("The kinds of issue that it takes. Absent means all."),
    uncertainIssues: z
      .array(label)
      .max(100)
      .nullish()
      .describe("The kinds of issue that it takes with an uncertain profile. Absent means the same as issues."),
    maxParties: z.int().min(2).nullish().describe("The most parties in a session that it plays. Absent means any."),
    role: role.nullish().describe("The only role that it plays. Absent means either."),
    parameters: z.array(parameterSpec).max(200).nullish().describe("When given, other parameters are refused."),
    live: z.boolean().nullish().describe("Send each event at once, as an events message."),
    models: z.boolean().nullish().describe("It models its opponents: put probe bids in finish."),
    source: z.boolean().nullish().describe("Put the Genius files' own issue numbers and evaluations in start."),
    sessions: z
      .int()
      .min(1)
      .nullish()
      .describe("How many sessions it can play at once. Above 1, all messages name their session."),
    resumable: z.boolean().nullish().describe("Asks a server for a secret with which to resume after a drop."),
    resume: z
      .object({
        secret: z.string().max(512),
        received: z.int().min(0).describe("How many messages it has received, not counting welcome and error."),
      })
      .nullish()
      .describe("Takes up a connection that dropped."),
  })
  .describe("The first message on a connection.");

// Older agents may send a field of this name that means something else, so one that is no string is passed over.
const namedSession = z.string().nullish().catch(undefined).describe("From an agent that offered several sessions.");

const ready = z.object({ type: z.literal("ready"), session: sessionId }).describe("Answers start.");

const act = z
  .object({ type: z.literal("act"), id: turnId, action: actionSchema, session: namedSession })
  .describe("Answers turn.");

const elicit = z
  .object({ type: z.literal("elicit"), bid, session: namedSession })
  .describe("Asks where a bid ranks. Under an uncertain profile, before ready or during the party's turn.");

const alternative = z.object({
  name: label,
  round: round.nullish().describe("The round in which it would have acted. Absent means never."),
  action: z.enum(["accept", "end"]).nullish(),
});

const finished = z
  .object({
    type: z.literal("finished"),
    session: sessionId,
    save: z.unknown().optional().describe("Under custom persistence, comes back in the next start."),
    output: z.string().nullish().catch(undefined).describe("In a shared session, what the agent printed for it."),
    perceived: z.number().nullish().describe("Under uncertainty, its own estimate of the agreement, undiscounted."),
    alternatives: z
      .array(alternative)
      .max(1000)
      .nullish()
      .describe("What other acceptance conditions would have done."),
    estimates: z
      .array(z.object({ seat, utilities: z.array(z.number()) }))
      .max(100)
      .nullish()
      .describe("For each modelled opponent, its estimated utility of each probe bid."),
  })
  .describe("Answers finish.");

/** Every message that an agent may send. */
export const agentMessageSchema = z.discriminatedUnion("type", [hello, ready, act, elicit, finished]);

export type AgentMessage = z.infer<typeof agentMessageSchema>;
export type Hello = z.infer<typeof hello>;
export type Finished = z.infer<typeof finished>;
export type ParameterSpec = z.infer<typeof parameterSpec>;
