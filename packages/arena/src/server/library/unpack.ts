// Runs on a worker's thread, since an upload's body may be tens of megabytes.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.ts";
import { upload } from "../contract/library.ts";
import { parseBody } from "../http/parse.ts";
import { MEGABYTE } from "../options.ts";
import { Refusal } from "../refusal.ts";

const DEEPEST = 32;
const LONGEST_STEP_BYTES = 255;

function isPlainStep(step: string): boolean {
  return !["", ".", ".."].includes(step) && !/[\p{Cc}\\:]/u.test(step) && Buffer.byteLength(step) <= LONGEST_STEP_BYTES;
}

/** Writes an upload's files into the new `folder`. They are all regular files, so no link can lead out of it. */
export function unpack(body: Uint8Array, folder: string, mostMegabytes: number): { name?: string; files: string[] } {
  const { name, files } = parseBody(upload, body);
  const bytes = files.reduce((sum, { base64 }) => sum + Buffer.byteLength(base64, "base64"), 0);
  if (bytes > mostMegabytes * MEGABYTE) throw new Refusal(413, `an upload's files may hold ${mostMegabytes} MB in all`);
  for (const file of files) {
    const steps = file.name.split("/");
    if (steps.length > DEEPEST || !steps.every(isPlainStep)) {
      throw new InputError(`${JSON.stringify(file.name)} is no plain relative path; name a file as in lib/model.py`);
    }
    const path = join(folder, ...steps);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, Buffer.from(file.base64, "base64"), { flag: "wx", mode: file.executable ? 0o755 : 0o644 });
    } catch (error) {
      if (!["EEXIST", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      throw new InputError(`${JSON.stringify(file.name)} clashes with another file of the upload; rename one`);
    }
  }
  return { name, files: files.map((file) => file.name) };
}
