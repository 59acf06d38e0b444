import { InputError } from "@arena/text/errors";
import * as z from "zod";
import { protocolNames } from "../protocols/index.ts";

/** A built-in name, a file or a folder; or a domain file with its profile files. */
export type ScenarioSetting =
  | string
  | { readonly scenario: string; readonly profiles?: readonly string[]; readonly profilesB?: readonly string[] }
  | { readonly domain: string; readonly profiles: readonly string[]; readonly profilesB?: readonly string[] };

/** A built-in name or a path, with parameters after a colon; or the same with its parts apart and a name of its own. */
export type AgentSetting =
  | string
  | {
      readonly agent: string;
      readonly name?: string;
      readonly params?: Readonly<Record<string, number | string | boolean>>;
    };

/** What a session and a tournament share. Each field does what the command line's flag of that name does. */
export interface SharedSettings {
  readonly agents: readonly AgentSetting[];
  readonly mediator?: AgentSetting;
  readonly protocol?: string;
  readonly rounds?: number;
  readonly seconds?: number;
  readonly turnLimit?: number;
  readonly persistence?: "off" | "custom" | "standard";
  readonly penalty?: "reservation" | "zero" | "genius";
  readonly noDeal?: "reservation" | "zero";
  readonly sandbox?: "auto" | "os" | "off";
  readonly processes?: "reuse" | "fresh";
  readonly memory?: number;
  /** The agents, by name, that may use the network. */
  readonly network?: readonly string[];
  /** A whole number; as a string of digits when it is large. */
  readonly seed?: number | string;
}

/** One negotiation: the n-th agent gets the n-th profile. */
export interface SessionSettings extends SharedSettings {
  readonly scenario: ScenarioSetting;
}

export interface TournamentSettings extends SharedSettings {
  readonly scenarios: readonly ScenarioSetting[];
  /** With these, or with `profilesB`, every agent and profile of side A meets every one of side B. */
  readonly agentsB?: readonly AgentSetting[];
  readonly parties?: number;
  readonly repeats?: number;
  readonly selfPlay?: boolean;
  readonly rotateSeats?: boolean;
  readonly shuffle?: boolean;
  readonly jobs?: number;
}

const LONGEST_SECONDS = 30 * 24 * 3600;

const text = z.string().min(1);
const names = z.array(text).min(1);
const count = z.int().min(1);
const seconds = z.number().positive().max(LONGEST_SECONDS);

const scenario = z.union(
  [
    text,
    z.strictObject({ scenario: text, profiles: names.optional(), profilesB: names.optional() }),
    z.strictObject({ domain: text, profiles: names, profilesB: names.optional() }),
  ],
  "give a scenario's name or path, or a domain with its profiles",
);

const params = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));
const agent = z.union(
  [text, z.strictObject({ agent: text, name: text.max(200).optional(), params: params.optional() })],
  "give an agent's name or path, or agent, name and params",
);

const shared = {
  agents: z.array(agent).min(1, "give at least one agent, with --agent"),
  mediator: agent.optional().describe("Under the protocols mediator and feedback."),
  protocol: z.enum(protocolNames).optional().describe("The rules of taking turns. saop by default."),
  rounds: count.optional().describe("The deadline in rounds. Without a deadline there are 180."),
  seconds: seconds.optional().describe("The deadline in seconds."),
  turnLimit: seconds.optional().describe("Seconds for each answer: 10 under rounds, else the whole deadline."),
  persistence: z
    .enum(["off", "custom", "standard"])
    .optional()
    .describe("What agents keep between sessions. off by default."),
  penalty: z.enum(["reservation", "zero", "genius"]).optional().describe("How a violation is scored."),
  noDeal: z.enum(["reservation", "zero"]).optional().describe("What a party gets without an agreement."),
  sandbox: z.enum(["auto", "os", "off"]).optional().describe("How parties are confined. auto by default."),
  processes: z.enum(["reuse", "fresh"]).optional().describe("Whether a process is kept for its next session."),
  memory: count.optional().describe("Megabytes for each party."),
  network: z.array(text).optional().describe("The agents, by name, that may use the network."),
  seed: z.union([z.int().min(0), z.string().regex(/^\d{1,100}$/)], "give a whole number").optional(),
};

export const sessionSettingsSchema = z.strictObject({ ...shared, scenario }) satisfies z.ZodType<SessionSettings>;

export const tournamentSettingsSchema = z.strictObject({
  scenarios: z.array(scenario).min(1, "give a --scenario, or a --domain with its --profile files"),
  ...shared,
  agentsB: z.array(agent).min(1).optional().describe("Side B's agents. Those in agents are then side A."),
  parties: z.int().min(2).max(100).optional().describe("Parties in each session. 2 by default."),
  repeats: count.optional().describe("How often each pairing is played."),
  selfPlay: z.boolean().optional().describe("Whether an agent meets itself."),
  rotateSeats: z.boolean().optional().describe("Whether each profile opens in turn."),
  shuffle: z.boolean().optional().describe("Whether sessions are played in a random order."),
  jobs: count.max(4096).optional().describe("How many sessions run at once."),
}) satisfies z.ZodType<TournamentSettings>;

export function checkSettings<T>(schema: z.ZodType<T>, settings: unknown): T {
  const { data, error } = schema.safeParse(settings);
  if (!error) return data;
  throw new InputError(
    error.issues.map(({ path, message }) => [path.join(".") || "settings", message].join(": ")).join("\n"),
  );
}
