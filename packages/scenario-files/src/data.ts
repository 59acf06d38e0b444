import { InputError } from "@arena/text/errors";
import type * as z from "zod";
import { LIMITS } from "./limits.ts";
import { type Place, refuse } from "./messages.ts";
import { pathText, schemaProblem } from "./schema-problem.ts";
import { itemsFault } from "./size.ts";
import type { TextFile } from "./text.ts";
import { type Path, parseYaml, type YamlDocument } from "./yaml.ts";

/** The content of a YAML or JSON file, or a part of it, with the line of each of its items. */
export interface DataFile {
  readonly value: unknown;
  placeOf(path: Path): Place;
}

const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?<![:\w])\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STRING_OR_MARK = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}:]/g;

/** Text copied from a Markdown page may still have its code fence. The lines keep their numbers. */
export function withoutFence(text: string): string {
  return text.trimStart().startsWith("```") ? text.replace(/^```.*/gm, "") : text;
}

export function withoutComments(json: string): string {
  return json.replace(STRING_OR_COMMENT, (found) => (found[0] === '"' ? found : found.replace(/[^\n]/g, " ")));
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members = Object.values(value);
  return members.reduce(
    (count: number, member) => count + countKeys(member),
    Array.isArray(value) ? 0 : members.length,
  );
}

/**
 * Parses valid JSON quickly. Returns undefined for anything else, so that the YAML parser can say what is wrong and
 * where.
 */
function parseValidJson(json: string): unknown {
  let depth = 0;
  let keys = 0;
  for (const [mark] of json.matchAll(STRING_OR_MARK)) {
    if (mark === ":") keys++;
    else if (mark === "]" || mark === "}") depth--;
    else if (mark[0] !== '"' && ++depth > LIMITS.nesting) return undefined;
  }
  try {
    const value: unknown = JSON.parse(json);
    return countKeys(value) === keys ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Reads YAML or JSON, whichever the text is. JSON may have comments and trailing commas. */
export function parseData(file: TextFile): DataFile {
  const tooLong = itemsFault(file.text, false);
  if (tooLong) throw new InputError(`${file.name}: ${tooLong}`);
  const content = withoutFence(file.text);
  const isJson = /^\s*([[{]|\/[/*])/.test(content);
  const text = isJson ? withoutComments(content) : content;
  let document: YamlDocument | undefined;
  const parsed = (): YamlDocument => {
    document ??= parseYaml({ name: file.name, text });
    return document;
  };
  return {
    value: (isJson ? parseValidJson(text) : undefined) ?? parsed().value,
    placeOf: (path) => ({ file: file.name, line: parsed().lineOf(path) }),
  };
}

/** A field of a mapping, whatever the letter case of its name; undefined when there is no such field or mapping. */
export function fieldOf(value: unknown, name: string): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  if (Object.hasOwn(value, name)) return (value as Record<string, unknown>)[name];
  return Object.entries(value).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** The part of the data at `path`. */
export function within(data: DataFile, ...path: Path): DataFile {
  return {
    value: path.reduce((value: unknown, step) => fieldOf(value, String(step)), data.value),
    placeOf: (rest) => data.placeOf([...path, ...rest]),
  };
}

/** The data as the schema gives it, or an InputError with the file, the line and the field. */
export function checkData<Schema extends z.ZodType>(data: DataFile, schema: Schema): z.output<Schema> {
  const result = schema.safeParse(data.value, { reportInput: true });
  if (result.success) return result.data;
  const { path, message } = schemaProblem(result.error.issues);
  return refuse(data.placeOf(path), `${pathText(path) || "the content"} ${message}`);
}
