import { jsonCodec } from "@arena/protocol-schema/codec";
import { pathText, schemaProblem } from "@arena/scenario-files/schema-problem";
import { InputError, messageOf } from "@arena/text/errors";
import * as z from "zod";

/** `whole` names the value, for a fault that lies in no one field. */
function parseValue<T>(schema: z.ZodType<T>, value: unknown, whole: string): T {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  if (!error) return data;
  const { path, message } = schemaProblem(error.issues);
  throw new InputError(`${pathText(path) || whole} ${message.slice(0, 500)}`);
}

/** A parameter that the schema declares as a list may be repeated. Of any other, the first value counts. */
export function parseQuery(schema: z.ZodObject, given: Record<string, string[]>): unknown {
  const isList = (field: unknown): boolean =>
    field instanceof z.ZodArray || (field instanceof z.ZodOptional && isList(field.unwrap()));
  const entries = Object.entries(given).map(([name, values]) => [
    name,
    isList(schema.shape[name]) ? values : values[0],
  ]);
  return parseValue(schema, Object.fromEntries(entries), "the query");
}

export function parseBody<T>(schema: z.ZodType<T>, body: Uint8Array): T {
  let value: unknown;
  try {
    value = jsonCodec.decode(body);
  } catch (error) {
    throw new InputError(`the body is not JSON: ${messageOf(error).slice(0, 200)}`);
  }
  return parseValue(schema, value, "the body");
}
