import * as z from "zod";
import { bid, round, seat, time } from "./fields.ts";

export const actionSchema = z
  .discriminatedUnion("type", [
    z.object({ type: z.literal("offer"), bid }),
    z.object({ type: z.literal("accept") }),
    z.object({ type: z.literal("reject") }),
    z.object({ type: z.literal("end") }),
    z.object({ type: z.literal("feedback"), value: z.enum(["better", "same", "worse"]) }),
    z.object({ type: z.literal("announce"), accepted: z.boolean() }),
  ])
  .meta({ id: "Action" });

export const actionType = z.enum(["offer", "accept", "reject", "end", "feedback", "announce"]);

export const eventSchema = z.object({ seat, round, time, action: actionSchema }).meta({ id: "Event" });

export type Action = z.infer<typeof actionSchema>;
export type ActionType = Action["type"];
/** One action of one party, and when it was taken. */
export type ActionEvent = z.infer<typeof eventSchema>;
