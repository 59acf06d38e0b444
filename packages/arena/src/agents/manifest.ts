import { isUtf8 } from "node:buffer";
import { join } from "node:path";
import { checkData, fieldOf, parseData } from "@arena/scenario-files/data";
import { decodeText, readBytes } from "@arena/scenario-files/text";
import { InputError } from "@arena/text/errors";
import * as z from "zod";

export const MANIFEST = "agent.json";

const COMMAND = '["python3", "main.py"]';
const text = z.string().trim().min(1);
const optional = <Schema extends z.ZodType>(schema: Schema) =>
  schema.nullish().transform((given) => given ?? undefined);

const command = z
  .unknown()
  .refine((given) => typeof given !== "string", `is no list; give a list, such as ${COMMAND}`)
  .pipe(z.tuple([text], z.union([z.string(), z.number().transform(String)])));

const manifestSchema = z
  .object({ name: optional(text.max(100)), command: optional(command), main: optional(text) })
  .refine(
    ({ command, main }) => (command === undefined) !== (main === undefined),
    `must have either "command", such as ${COMMAND}, or "main", a .ts or .js file`,
  );

export type Manifest = z.infer<typeof manifestSchema>;

/** Field names are matched in any letter case. Other fields are the author's own, and are ignored. */
export function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  const bytes = readBytes(file);
  // UTF-16 and UTF-32 show in their zero bytes. Nothing tells one code page from another, and a guess would garble the name.
  if (!isUtf8(bytes) && !bytes.includes(0)) throw new InputError(`${file}: its encoding is unknown; save it as UTF-8`);
  const data = parseData(decodeText(file, bytes));
  const fields = Object.keys(manifestSchema.shape).map((name) => [name, fieldOf(data.value, name)]);
  return checkData({ ...data, value: Object.fromEntries(fields) }, manifestSchema);
}
