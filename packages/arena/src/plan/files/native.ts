import { dirname, isAbsolute, join } from "node:path";
import { checkData, type DataFile, fieldOf, parseData } from "@arena/scenario-files/data";
import { fields } from "@arena/scenario-files/fields";
import { statsOf } from "@arena/scenario-files/folder";
import { builtInScenarioNames } from "@arena/scenario-files/load";
import { type Place, refuse } from "@arena/scenario-files/messages";
import { parseNumber } from "@arena/scenario-files/numbers";
import type { TextFile } from "@arena/scenario-files/text";
import * as z from "zod";
import { type ScenarioSetting, tournamentSettingsSchema } from "../../settings/run-settings.ts";
import type { FileStage } from "./origin.ts";

const VERSION = 1;

const TRUTHS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

/** Scenarios and agents may be left to the command line. */
const shape = {
  $schema: z.string().optional(),
  version: z.literal(VERSION).optional().describe("The version of this format."),
  ...tournamentSettingsSchema.partial().shape,
  out: z.string().min(1).optional().describe("The folder for the run. A new one under runs/ by default."),
  persistenceFrom: z.string().min(1).optional().describe("A folder of persistent data for the agents to start with."),
};

const schema = fields(shape);

export function tournamentJsonSchema(): object {
  return { title: `Negotiation Arena tournament, version ${VERSION}`, ...z.toJSONSchema(schema) };
}

/** What else a value may have been meant as: a number or truth value in quotes, a word in capitals, a list of one. */
function readingsOf(value: unknown): unknown[] {
  if (typeof value !== "string") return [value, [value]];
  const word = value.trim().toLowerCase();
  return [value, parseNumber(value), TRUTHS.get(word), word, [value]].filter((each) => each !== undefined);
}

function plainName(key: PropertyKey): string {
  return String(key).replace(/[-_]/g, "").toLowerCase();
}

/** Forgives what has only one meaning, such as a field spelt like its flag. */
function tidy(content: Record<string, unknown>): Record<string, unknown> {
  const known = Object.entries<z.ZodType>(shape);
  const tidied = new Map<string, unknown>();
  for (const [key, value] of Object.entries(content)) {
    const [name, field] = known.find(([each]) => plainName(each) === plainName(key)) ?? [];
    if (!name || tidied.has(name) || (name !== key && Object.hasOwn(content, name))) tidied.set(key, value);
    else tidied.set(name, readingsOf(value).find((each) => field!.safeParse(each).success) ?? value);
  }
  return Object.fromEntries(tidied);
}

function from(folder: string, written: string): string {
  const path = statsOf(join(folder, written)) ? written : written.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(folder, path);
}

function scenarioFrom(folder: string, setting: ScenarioSetting): ScenarioSetting {
  const builtIn = builtInScenarioNames();
  const named = (name: string): string => {
    if (builtIn.includes(name)) return name;
    const path = from(folder, name);
    return builtIn.includes(path) ? `./${path}` : path;
  };
  if (typeof setting === "string") return named(setting);
  if ("scenario" in setting) return { ...setting, scenario: named(setting.scenario) };
  const all = (paths: readonly string[]): string[] => paths.map((path) => from(folder, path));
  const { domain, profiles, profilesB } = setting;
  return { domain: from(folder, domain), profiles: all(profiles), ...(profilesB && { profilesB: all(profilesB) }) };
}

/** GeniusWeb wraps a session's or a tournament's settings in one field, such as `SAOPSettings`. */
function refuseGeniusWebSettings(content: object, place: Place): void {
  const [field = "", ...others] = Object.keys(content);
  if (others.length > 0 || !/^[A-Z]\w*Settings$/.test(field)) return;
  const problem = JSON.stringify(content).includes('"MOPACSettings"')
    ? "these are GeniusWeb's settings for MOPAC, a protocol that the arena does not play; the nearest is --protocol amop"
    : "these are GeniusWeb's own settings, which the arena does not read; give --agent geniusweb:CLASS and --scenario";
  refuse(place, problem);
}

/** The settings in a YAML or JSON file. Its paths start from its own folder. */
export function readNativeTournament(
  file: TextFile,
): FileStage & { readonly out?: string; readonly persistenceFrom?: string } {
  const { value, placeOf } = parseData(file);
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    refuse(placeOf([]), "a tournament file is a mapping with scenarios and agents, or Genius's XML");
  }
  if (fieldOf(value, "issues")) refuse(placeOf([]), "this is a scenario, not a tournament; give it with --scenario");
  refuseGeniusWebSettings(value, placeOf([]));
  const [version, seed] = [fieldOf(value, "version"), fieldOf(value, "seed")];
  if (Number(version) > VERSION) {
    refuse(placeOf(["version"]), `version ${version} is from a later release; upgrade negotiation-arena`);
  }
  if (typeof seed === "number" && seed > Number.MAX_SAFE_INTEGER) {
    refuse(placeOf(["seed"]), "a seed this large loses digits as a number; put it in quotes");
  }
  const written = (name: PropertyKey): PropertyKey =>
    Object.hasOwn(value, name) ? name : (Object.keys(value).find((key) => plainName(key) === plainName(name)) ?? name);
  const data: DataFile = {
    value: tidy(value as Record<string, unknown>),
    placeOf: (path) => placeOf(path.map((step, i) => (i === 0 ? written(step) : step))),
  };
  const { $schema: _, version: __, out, persistenceFrom, scenarios, ...settings } = checkData(data, schema);
  if (settings.rounds && settings.seconds) refuse(placeOf(["seconds"]), "give rounds or seconds, not both");

  const folder = dirname(file.name);
  return {
    settings: { ...settings, ...(scenarios && { scenarios: scenarios.map((each) => scenarioFrom(folder, each)) }) },
    originOf: (field, index) => ({ place: data.placeOf(index === undefined ? [field] : [field, index]), folder }),
    out: out && from(folder, out),
    persistenceFrom: persistenceFrom && from(folder, persistenceFrom),
  };
}
