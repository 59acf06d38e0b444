// Building blocks for the schemas of files that people edit. Each accepts other spellings that have only one meaning.
import * as z from "zod";
import { LIMITS } from "./limits.ts";
import { parseNumber } from "./numbers.ts";

type Shape = z.core.$ZodShape;

/** zod drops a record's `__proto__` key, so it is renamed to this, which no text file can hold, and back by `toMap`. */
const PROTO_KEY = "\0__proto__";

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Also takes the number as text, with a point or a decimal comma. */
export function numeric(schema: z.ZodNumber): z.ZodType<number> {
  return z.preprocess((value) => (typeof value === "string" ? (parseNumber(value) ?? value) : value), schema);
}

export const number = numeric(z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude));

/** Text, also where YAML took it for a number or a truth value. */
export const label: z.ZodType<string> = z.preprocess(
  (value) => (typeof value === "number" || typeof value === "boolean" ? String(value) : value),
  z.string(),
);

/** A value of a discrete issue. */
export const issueValue: z.ZodType<string | number> = z.preprocess(
  (value) => (typeof value === "boolean" ? String(value) : value),
  z.union([z.string(), z.number()]),
);

/** One of a few lower-case words, in any letter case. */
export function keyword<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return z.preprocess((value) => (typeof value === "string" ? value.trim().toLowerCase() : value), z.enum(words));
}

function normaliseFields(shape: Shape): (value: unknown) => unknown {
  const names = new Map(Object.keys(shape).map((name) => [name.toLowerCase(), name]));
  return (value) => {
    if (!isMapping(value)) return value;
    const entries = Object.entries(value).flatMap(([key, member]) => {
      const name = names.get(key.toLowerCase());
      if (name === undefined || (name !== key && Object.hasOwn(value, name))) return [[key, member]];
      return member === null ? [] : [[name, member]];
    });
    return Object.fromEntries(entries);
  };
}

/** A mapping with these fields and no others. Their names match in any letter case, and an empty one counts as absent. */
export function fields<S extends Shape>(shape: S): z.ZodType<z.output<z.ZodObject<S>>> {
  const known = `the fields here are ${Object.keys(shape).join(", ")}`;
  const object = z.strictObject(shape, { error: (issue) => (issue.code === "unrecognized_keys" ? known : undefined) });
  return z.preprocess(normaliseFields(shape), object) as z.ZodType<z.output<z.ZodObject<S>>>;
}

/** Like `fields`, for another tool's files, whose other fields are passed over. */
export function someFields<S extends Shape>(shape: S): z.ZodType<z.output<z.ZodObject<S>>> {
  return z.preprocess(normaliseFields(shape), z.object(shape));
}

/** A mapping whose keys are the user's own names. Read it through `toMap`. */
export function byName<T>(member: z.ZodType<T>): z.ZodType<Record<string, T>> {
  const protect = (value: unknown): unknown =>
    isMapping(value) && Object.hasOwn(value, "__proto__")
      ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k === "__proto__" ? PROTO_KEY : k, v]))
      : value;
  return z.preprocess(protect, z.record(z.string(), member));
}

export function toMap<T>(record: Readonly<Record<string, T>>): Map<string, T> {
  return new Map(Object.entries(record).map(([key, member]) => [key === PROTO_KEY ? "__proto__" : key, member]));
}
