import { InputError } from "@arena/text/errors";
import * as z from "zod";
import { ISOLATION_SETTINGS } from "./isolation.ts";
import { PAIRING_SETTINGS } from "./pairing.ts";
import { DEADLINE_SETTINGS, RULE_SETTINGS } from "./rules.ts";
import { type Given, givenFields, integer, text } from "./setting.ts";

export const SEED_SETTINGS = {
  seed: text<number | string>({
    label: "Seed",
    help: "a whole number that makes the run repeatable",
    value: "n",
    defaultText: "128 random bits",
    schema: z.union([z.int().min(0), z.string().regex(/^\d{1,100}$/, "give a whole number")], "give a whole number"),
  }),
};

export const JOB_SETTINGS = {
  jobs: integer({
    label: "Sessions at once",
    help: "sessions at once",
    default: null,
    defaultText: "one for each core",
    max: 4096,
  }),
};

/** What a session and a tournament share, besides their agents. */
export const SHARED_SETTINGS = { ...DEADLINE_SETTINGS, ...RULE_SETTINGS, ...SEED_SETTINGS, ...ISOLATION_SETTINGS };

export const TOURNAMENT_SETTINGS = { ...SHARED_SETTINGS, ...PAIRING_SETTINGS, ...JOB_SETTINGS };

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
export interface SharedSettings extends Given<typeof SHARED_SETTINGS> {
  readonly agents: readonly AgentSetting[];
  readonly mediator?: AgentSetting;
}

/** One negotiation: the n-th agent gets the n-th profile. */
export interface SessionSettings extends SharedSettings {
  readonly scenario: ScenarioSetting;
}

export interface TournamentSettings extends SharedSettings, Given<typeof TOURNAMENT_SETTINGS> {
  readonly scenarios: readonly ScenarioSetting[];
  /** With these, or with `profilesB`, every agent and profile of side A meets every one of side B. */
  readonly agentsB?: readonly AgentSetting[];
}

const name = z.string().min(1);
const names = z.array(name).min(1);

const scenario = z.union(
  [
    name,
    z.strictObject({ scenario: name, profiles: names.optional(), profilesB: names.optional() }),
    z.strictObject({ domain: name, profiles: names, profilesB: names.optional() }),
  ],
  "give a scenario's name or path, or a domain with its profiles",
);

const params = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));
const agent = z.union(
  [name, z.strictObject({ agent: name, name: name.max(200).optional(), params: params.optional() })],
  "give an agent's name or path, or agent, name and params",
);

const seated = {
  agents: z.array(agent).min(1, "give at least one agent, with --agent"),
  mediator: agent.optional().describe("The mediator, under a protocol that has one."),
};

export const sessionSettingsSchema = z.strictObject({
  scenario,
  ...seated,
  ...givenFields(SHARED_SETTINGS),
}) satisfies z.ZodType<SessionSettings>;

export const tournamentSettingsSchema = z.strictObject({
  scenarios: z.array(scenario).min(1, "give a --scenario, or a --domain with its --profile files"),
  ...seated,
  agentsB: z.array(agent).min(1).optional().describe("Side B's agents. Those in agents are then side A."),
  ...givenFields(TOURNAMENT_SETTINGS),
}) satisfies z.ZodType<TournamentSettings>;

export function checkSettings<T>(schema: z.ZodType<T>, settings: unknown): T {
  const { data, error } = schema.safeParse(settings);
  if (!error) return data;
  throw new InputError(
    error.issues.map(({ path, message }) => [path.join(".") || "settings", message].join(": ")).join("\n"),
  );
}
