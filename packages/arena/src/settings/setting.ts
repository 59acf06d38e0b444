// How a setting is declared. Its type, flag, help, tournament-file field, API field, JSON Schema and form field all come
// from that one declaration.

import * as z from "zod";

const LONGEST_SECONDS = 30 * 24 * 3600;

interface Wording {
  /** Names it in the web app and in reports. */
  readonly label: string;
  /** Follows its flag in `--help`, so it starts in lower case and has no full stop. */
  readonly help: string;
  /** What `--help` calls the flag's value, as in `--rounds <n>`. */
  readonly value?: string;
  /** Describes a default that is not one fixed value. */
  readonly defaultText?: string;
}

/** What a flag or a form field needs to know about a setting. Plain data. */
interface SettingInfo extends Wording {
  readonly kind: "choice" | "switch" | "integer" | "number" | "text" | "list";
  /** For a choice: the title of each value. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly min?: number;
  readonly max?: number;
}

export interface Setting<T = unknown, D = unknown> extends SettingInfo {
  readonly schema: z.ZodType<T>;
  /** Null where the code that uses the setting decides what its absence means. */
  readonly default: D;
}

/** Settings by name. A setting's flag is its name with dashes: `turnLimit` is `--turn-limit`. */
export type SettingTable = Readonly<Record<string, Setting>>;

type ValueOf<S> = S extends Setting<infer T> ? T : never;

/** A table's values as a user gives them. */
export type Given<S extends SettingTable> = { readonly [K in keyof S]?: ValueOf<S[K]> };

/** A table's values with the defaults filled in. */
export type Resolved<S extends SettingTable> = { readonly [K in keyof S]: ValueOf<S[K]> | S[K]["default"] };

/** The first choice is the default. */
export function choice<C extends string>(spec: Wording & { choices: Readonly<Record<C, string>> }): Setting<C, C> {
  const values = Object.keys(spec.choices) as C[];
  return { ...spec, kind: "choice", schema: z.enum(values), default: values[0]! };
}

/** A choice that need not be made. */
export function optionalChoice<C extends string>(spec: Parameters<typeof choice<C>>[0]): Setting<C, null> {
  return { ...choice(spec), default: null };
}

/** Off by default. */
export function toggle(spec: Wording): Setting<boolean, boolean> {
  return { ...spec, kind: "switch", schema: z.boolean(), default: false };
}

export function integer<D extends number | null>(
  spec: Wording & { default: D; min?: number; max?: number },
): Setting<number, D> {
  const { min = 1, max = Number.MAX_SAFE_INTEGER } = spec;
  return { value: "n", ...spec, min, kind: "integer", schema: z.int().min(min).max(max) };
}

/** Above 0, unless `min` allows 0 too. */
export function seconds(spec: Wording & { min?: 0 }): Setting<number, null> {
  const schema = (spec.min === 0 ? z.number().nonnegative() : z.number().positive()).max(LONGEST_SECONDS);
  return { value: "s", ...spec, kind: "number", max: LONGEST_SECONDS, schema, default: null };
}

/** A value that is typed as text. `schema` checks it. */
export function text<T>(spec: Wording & { schema: z.ZodType<T> }): Setting<T, null> {
  return { ...spec, kind: "text", default: null };
}

/** Names. Its flag is repeated, once for each. */
export function list(spec: Wording): Setting<readonly string[], readonly string[]> {
  return { ...spec, kind: "list", schema: z.array(z.string().min(1)), default: [] };
}

function mapTable(table: SettingTable, map: (setting: Setting, name: string) => unknown): unknown {
  return Object.fromEntries(Object.entries(table).map(([name, setting]) => [name, map(setting, name)]));
}

export function resolve<S extends SettingTable>(table: S, given: Given<S>): Resolved<S> {
  return mapTable(table, (setting, name) => given[name] ?? setting.default) as Resolved<S>;
}

/** The words for a setting's default. Undefined where there is nothing to say. */
export function defaultTextOf(setting: Setting): string | undefined {
  const value = setting.default;
  return setting.defaultText ?? (typeof value === "string" || typeof value === "number" ? String(value) : undefined);
}

/** A table as plain data, from which the web app builds its form. */
export function describeSettings(table: SettingTable): (SettingInfo & { name: string; optional: boolean })[] {
  return Object.entries(table).map(([name, setting]) => {
    const { kind, label, help, choices, min, max } = setting;
    return {
      name,
      kind,
      label,
      help,
      choices,
      min,
      max,
      optional: setting.default === null,
      defaultText: defaultTextOf(setting),
    };
  });
}

/** The part of a table whose values are not the defaults. */
export function changedPart<S extends SettingTable>(table: S, values: Resolved<S>): Partial<S> {
  return Object.fromEntries(
    Object.entries(table).filter(([name, setting]) => values[name] !== setting.default),
  ) as Partial<S>;
}

function descriptionOf(setting: Setting): string {
  const usual = defaultTextOf(setting);
  return `${setting.help[0]!.toUpperCase()}${setting.help.slice(1)}.${usual ? ` Default: ${usual}.` : ""}`;
}

/** The fields of a tournament file or an API request. */
export function givenFields<S extends SettingTable>(table: S): { [K in keyof S]: z.ZodOptional<S[K]["schema"]> } {
  return mapTable(table, (setting) => setting.schema.optional().describe(descriptionOf(setting))) as never;
}

/** The fields of a reply that states a run's settings. */
export function resolvedFields<S extends SettingTable>(table: S): { [K in keyof S]: z.ZodType<Resolved<S>[K]> } {
  return mapTable(table, ({ schema, default: usual }) => (usual === null ? schema.nullable() : schema)) as never;
}

/** A label and a value for each setting that has one, in words for people. */
export function factsOf<S extends SettingTable>(table: S, values: Given<S> | Resolved<S>): [string, string][] {
  return Object.entries(table).flatMap(([name, { label, choices }]): [string, string][] => {
    const value = values[name] ?? "";
    const words = typeof value === "boolean" ? (value ? "Yes" : "No") : [value].flat().join(", ");
    return words ? [[label, choices?.[words] ?? words]] : [];
  });
}
