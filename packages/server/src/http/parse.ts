import { jsonCodec } from "@arena/protocol-schema/codec";
import { pathText, schemaProblem } from "@arena/scenario-files/schema-problem";
import { InputError, messageOf } from "@arena/text/errors";
import type * as z from "zod";

/** `whole` names the value, for a fault that lies in no one field. */
export function parseValue<T>(schema: z.ZodType<T>, value: unknown, whole: string): T {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  if (!error) return data;
  const { path, message } = schemaProblem(error.issues);
  throw new InputError(`${pathText(path) || whole} ${message.slice(0, 500)}`);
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
