// Persons at the table: what one is told, and studies, which invite many to the same session.
import * as z from "zod";
import { displayName, id, moment, warnings } from "./library.ts";
import { sessionRequest } from "./runs.ts";

const MAX_LINKS = 5000;

export const briefing = z.object({
  scenario: z.string(),
  story: z.string().nullable().describe("The scenario's description."),
  role: z.string().nullable().describe("The profile's role, or else its name. Null for a mediator."),
  instructions: z.string().nullable().describe("The profile's description."),
});

export const studyRequest = z.strictObject({
  name: displayName,
  session: sessionRequest.describe("The session that each link opens, with a person in one seat or more."),
  participants: z
    .union([z.int().min(1).max(MAX_LINKS), z.array(displayName).min(1).max(MAX_LINKS)])
    .describe("How many, or a code for each. With several persons in a session, they are seated in this order."),
});

export const study = z
  .object({
    id,
    name: z.string(),
    createdAt: moment,
    scenario: z.string(),
    agents: z.array(z.string()),
    participants: z.int(),
    opened: z.int(),
    finished: z.int(),
  })
  .meta({ id: "Study" });

export const participant = z.object({
  participant: z.string(),
  seat: z.int(),
  status: z.enum(["unopened", "running", "stopped", "finished", "failed"]),
  run: id.nullable(),
});

export const studyDetail = z.object({ study, participants: z.array(participant) });

export const createdStudy = z.object({
  study,
  invitations: z.array(z.object({ participant: z.string(), seat: z.int(), secret: z.string(), link: z.string() })),
  sheet: z.string().describe("The invitations as CSV. They are shown this once."),
  warnings,
});

export const studyExport = z.object({
  rows: z.enum(["participants", "turns"]).optional().describe("What each row is. Participants by default."),
});
