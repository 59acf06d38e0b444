import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError, messageOf } from "../errors.ts";

export const MANIFEST = "agent.json";

const manifestSchema = z
  .object({
    name: z.string().trim().min(1).max(100).optional(),
    command: z.array(z.string(), 'give a list, such as ["python3", "main.py"]').min(1).optional(),
    main: z.string().optional(),
  })
  .refine(
    ({ command, main }) => (command === undefined) !== (main === undefined),
    'give either "command", such as ["python3", "main.py"], or "main", a .ts or .js file',
  );

export type Manifest = z.infer<typeof manifestSchema>;

export function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  let value: unknown;
  try {
    value = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
  const { data, error } = manifestSchema.safeParse(value);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  throw new InputError(`${file}: ${[...path, message].join(": ")}`);
}
