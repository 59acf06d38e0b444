import * as z from "zod";
import { actionType, eventSchema } from "./actions.ts";
import {
  bid,
  deadline,
  ending,
  parameterValue,
  role,
  round,
  seat,
  sessionId,
  time,
  turnId,
  violationKind,
} from "./fields.ts";
import { memorySchema } from "./memory.ts";
import { domainSchema, profileSchema, sourceSchema, uncertainProfileSchema } from "./scenario.ts";

const events = z.array(eventSchema).describe("Actions of others that this party may hear and has not been sent yet.");

const namedSession = sessionId.nullish().describe("To an agent that offered several sessions.");

const welcome = z
  .object({
    type: z.literal("welcome"),
    maxFrameBytes: z.int().describe("The largest frame that the agent may send."),
    maxDepth: z.int().describe("How deep arrays and objects may nest in a frame."),
    maxSaveBytes: z.int().describe("The largest save, written as JSON."),
    maxElicits: z.int().describe("How many elicit messages the agent may send in one session."),
    finishLimit: z.number().describe("Seconds in which to answer finish."),
    heartbeat: z.number().nullish().describe("From a server: the seconds of quiet after which it sends a ping."),
    secret: z.string().nullish().describe("From a server, to a resumable agent: what resumes this connection."),
    received: z.int().nullish().describe("On resuming: how many of the agent's messages arrived, not counting hello."),
    turnSecondsLeft: z.number().nullish().describe("To a person who comes back during a turn."),
  })
  .describe("Answers hello.");

const start = z
  .object({
    type: z.literal("start"),
    session: sessionId,
    seat,
    protocol: z.string(),
    protocolInfo: z
      .object({
        title: z.string(),
        description: z.string().describe("The rules in a sentence or two."),
        ballot: z.boolean().describe("Every party offers, and then all vote on each offer in the order of the seats."),
      })
      .nullish(),
    deadline,
    turnLimit: z.number().positive().describe("Seconds in which to answer this message, and each turn."),
    seats: z.array(z.object({ agent: z.string().describe("Another seat's may be an alias, or empty."), role })),
    domain: domainSchema,
    profile: z.union([profileSchema, uncertainProfileSchema]).nullable().describe("Null for a mediator."),
    seed: z.int().min(0).max(0xffff_ffff),
    params: z.record(z.string(), parameterValue),
    memory: memorySchema.nullable().describe("Null unless persistence is custom or standard."),
    source: sourceSchema
      .nullish()
      .describe("To an agent that asked for it, when the scenario came from Genius's files."),
    shared: z.boolean().nullish().describe("True when other sessions may run on this connection meanwhile."),
    scoring: z.string().nullish().describe("advantage or concealment. Absent when the score is the utility."),
    opponents: z
      .array(z.object({ seat, profile: profileSchema }))
      .nullish()
      .describe(
        "Where the rules reveal them: the others' utility functions, always with reservation 0 and discount 1.",
      ),
    chat: z
      .object({ maxLength: z.int().describe("In Unicode code points.") })
      .nullish()
      .describe("Present when actions may carry text."),
  })
  .describe("A session begins, and its clock with it.");

const turn = z
  .object({
    type: z.literal("turn"),
    session: namedSession,
    id: turnId,
    round,
    time,
    allowed: z.array(actionType).readonly(),
    offer: bid.nullable().describe("The bid that an accept, reject, feedback or announcement would be about."),
    standing: bid
      .nullish()
      .describe("The agreement if the session stopped now, where there is one and this seat may know it."),
    events,
  })
  .describe("The party must act.");

const liveEvents = z
  .object({ type: z.literal("events"), session: namedSession, events })
  .describe("Only to an agent that asked for live.");

const ranked = z
  .object({
    type: z.literal("ranked"),
    session: namedSession,
    position: z.int().min(0).describe("The bid's place in the ranking, now that it holds it. 0 is the worst."),
    bother: z.number().describe("The session's total."),
  })
  .describe("Answers elicit.");

const hiddenUnderUncertainty = z.number().nullable().describe("Null for a mediator and under an uncertain profile.");

const finish = z
  .object({
    type: z.literal("finish"),
    session: sessionId,
    ending,
    agreement: bid.nullable(),
    events,
    rounds: z.int().min(0),
    time,
    violation: z
      .object({ seat, kind: violationKind, message: z.string().nullable().describe("Only the offender is told.") })
      .nullable(),
    utility: hiddenUnderUncertainty,
    discounted: hiddenUnderUncertainty,
    score: hiddenUnderUncertainty,
    bother: z.number(),
    probe: z.array(bid).nullish().describe("Bids on which to judge an opponent model."),
    limit: z.number().nullish().describe("Seconds in which to answer, where that is more than finishLimit."),
  })
  .describe("The session is over.");

const error = z
  .object({ type: z.literal("error"), code: z.string(), message: z.string() })
  .describe("Why the arena is about to close the connection.");

/** Every message that the arena may send. */
export const arenaMessageSchema = z.discriminatedUnion("type", [
  welcome,
  start,
  turn,
  liveEvents,
  ranked,
  finish,
  error,
]);

export type ArenaMessage = z.infer<typeof arenaMessageSchema>;
export type Welcome = z.infer<typeof welcome>;
export type Start = z.infer<typeof start>;
export type Turn = z.infer<typeof turn>;
export type Finish = z.infer<typeof finish>;
