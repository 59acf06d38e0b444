import * as z from "zod";

export const seat = z.int().min(0).describe("Seats count from 0. A mediator is seat 0.");
export const round = z.int().min(1).describe("Rounds count from 1.");
export const time = z.number().min(0).max(1).describe("Normalised time: 0 is the start, 1 the deadline.");
export const sessionId = z.string().max(64).describe("Names one session on this connection.");
export const turnId = z.int().min(0).describe("Names one turn on this connection.");
export const role = z.enum(["party", "mediator"]);

export const bid = z
  .array(z.number())
  .describe("One entry per issue: a value's index for a discrete issue, else the number itself.")
  .meta({ id: "Bid" }) as z.ZodType<readonly number[]>;

export const deadline = z.union([z.object({ rounds: z.int().min(1) }), z.object({ seconds: z.number().positive() })]);
export const ending = z.enum(["agreement", "deadline", "walkaway", "violation", "aborted"]);

export const violationKind = z.enum([
  "crash",
  "timeout",
  "disconnect",
  "malformed",
  "illegal-action",
  "invalid-bid",
  "resource",
]);

export const parameterValue = z.union([z.number(), z.string(), z.boolean()]);

export type Role = z.infer<typeof role>;
export type Deadline = z.infer<typeof deadline>;
export type Ending = z.infer<typeof ending>;
export type ViolationKind = z.infer<typeof violationKind>;
export type Params = Record<string, z.infer<typeof parameterValue>>;
