import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { checkData, fieldOf, parseData } from "@arena/scenario-files/data";
import { decodeText, readBytes } from "@arena/scenario-files/text";
import { InputError } from "@arena/text/errors";
import * as z from "zod";
import { detectFramework } from "./frameworks/folder.ts";
import { CLASS_NAME, FRAMEWORK_NAMES } from "./frameworks/names.ts";

export const MANIFEST = "agent.json";

const COMMAND = '["python3", "main.py"]';
const RESERVED_VARIABLE = /^ARENA_(?:URL|TOKEN|SOCKET|STORAGE)$/;
const text = z.string().trim().min(1);
const optional = <Schema extends z.ZodType>(schema: Schema) =>
  schema.nullish().transform((given) => given ?? undefined);

const command = z
  .unknown()
  .refine((given) => typeof given !== "string", `is no list; give a list, such as ${COMMAND}`)
  .pipe(z.tuple([text], z.union([z.string(), z.number().transform(String)])));

const withoutNull = z.string().refine((given) => !given.includes("\0"), "must not hold a zero byte");
const variable = z.union([withoutNull, z.number().transform(String), z.boolean().transform(String)]);
const env = z.record(z.string(), variable).superRefine((given, context) => {
  for (const name of Object.keys(given)) {
    const problem = /^[A-Za-z_]\w*$/.test(name) ? null : "is no name of a variable";
    const message = RESERVED_VARIABLE.test(name) ? "is set by the arena" : problem;
    if (message) context.addIssue({ code: "custom", path: [name], message });
  }
});

const manifestSchema = z
  .object({
    name: optional(text.max(100)),
    command: optional(command),
    main: optional(text),
    framework: optional(text.toLowerCase().pipe(z.enum(FRAMEWORK_NAMES))),
    class: optional(
      text.refine((given) => CLASS_NAME.test(given), 'is no name of a class; write it as in "group17.Agent17"'),
    ),
    env: optional(env),
    read: optional(
      z.preprocess((given) => (typeof given === "string" ? [given] : given), z.array(text.pipe(withoutNull))),
    ),
  })
  .refine(
    ({ command, main, framework }) => [command, main, framework].filter((each) => each !== undefined).length === 1,
    `must have either "command", such as ${COMMAND}, or "main", a .ts or .js file, or "framework" and "class"`,
  );

export type Manifest = z.infer<typeof manifestSchema>;

/** Field names are matched in any letter case. Other fields are the author's own, and are ignored. */
export function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  const bytes = readBytes(file);
  // UTF-16 and UTF-32 show in their zero bytes. Nothing tells one code page from another, and a guess would garble the name.
  if (!isUtf8(bytes) && !bytes.includes(0)) throw new InputError(`${file}: its encoding is unknown; save it as UTF-8`);
  const data = parseData(decodeText(file, bytes));
  const fields = Object.fromEntries(Object.keys(manifestSchema.shape).map((name) => [name, fieldOf(data.value, name)]));
  // Beside a command or a script these two are the author's own, as in "class": "CS 101".
  const ignored = (fields.command ?? fields.main) ? { framework: undefined, class: undefined } : {};
  return checkData({ ...data, value: { ...fields, ...ignored } }, manifestSchema);
}

export const hasManifest = (folder: string): boolean => existsSync(join(folder, MANIFEST));

/** The folder's agent.json or, without one, what the code of a framework in it implies. Null when it has neither. */
export function describeFolder(folder: string): Partial<Manifest> | null {
  return hasManifest(folder) ? readManifest(folder) : detectFramework(folder);
}
