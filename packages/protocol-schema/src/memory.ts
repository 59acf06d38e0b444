import * as z from "zod";
import { bid, deadline, ending, role, seat } from "./fields.ts";

export const pastSessionSchema = z
  .object({
    seat: seat.describe("This party's seat."),
    seats: z.array(
      z.object({
        agent: z.string(),
        role,
        profile: z.string().nullable().describe("An opaque name: the same for the same profile throughout a run."),
      }),
    ),
    opener: seat,
    deadline,
    ending,
    actions: z
      .array(z.object({ seat, utility: z.number().nullish(), bid: bid.nullish() }))
      .describe("Each offer and accept that this party made or heard: its utility, or under uncertainty its bid."),
    agreement: bid.nullable(),
    utility: z.number().nullable().describe("Of the agreement, undiscounted; 0 without one; null under uncertainty."),
  })
  .meta({ id: "PastSession" });

export const memorySchema = z
  .discriminatedUnion("kind", [
    z.object({
      kind: z.literal("custom"),
      data: z.unknown().describe("What this agent last saved with this profile, or null."),
    }),
    z.object({
      kind: z.literal("standard"),
      store: z.string().describe("Names this agent's record with this profile."),
      from: z.int().min(0).describe("How many sessions of this store the connection has been sent before."),
      sessions: z.array(pastSessionSchema).describe("The sessions after those, oldest first."),
    }),
  ])
  .meta({ id: "Memory" });

export type PastSession = z.infer<typeof pastSessionSchema>;
export type Memory = z.infer<typeof memorySchema>;
