import * as z from "zod";
import { bid, round, seat, time } from "./fields.ts";

// A `text` that is no string is passed over like any unknown field, so an agent may use that name for something else.
const text = z.string().nullish().catch(undefined).describe("Under chat, a message to those who hear the action.");

export const actionSchema = z
  .discriminatedUnion("type", [
    z.object({ type: z.literal("offer"), bid, text }),
    z.object({ type: z.literal("accept"), text }),
    z.object({ type: z.literal("reject"), text }),
    z.object({ type: z.literal("end"), text }),
    z.object({ type: z.literal("feedback"), value: z.enum(["better", "same", "worse"]), text }),
    z.object({ type: z.literal("announce"), accepted: z.boolean(), text }),
  ])
  .meta({ id: "Action" });

export const actionType = z.enum(["offer", "accept", "reject", "end", "feedback", "announce"]);

export const eventSchema = z.object({ seat, round, time, action: actionSchema }).meta({ id: "Event" });

export type Action = z.infer<typeof actionSchema>;
export type ActionType = Action["type"];
/** One action of one party, and when it was taken. */
export type ActionEvent = z.infer<typeof eventSchema>;
