// Runs on a worker's thread, since an upload's body may be tens of megabytes.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, posix } from "node:path";
import { shortName } from "@arena/core/agents/frameworks/names";
import { describeFolder, MANIFEST } from "@arena/core/agents/manifest";
import { InputError } from "@arena/text/errors";
import { upload } from "../contract/library.ts";
import { parseBody } from "../http/parse.ts";
import { MEGABYTE } from "../options.ts";
import { Refusal } from "../refusal.ts";

const MAX_DEPTH = 32;
const MAX_SEGMENT_BYTES = 255;
const SCRIPT = /\.(?:ts|mts|js|mjs|cjs)$/i;
const INTERPRETER =
  /^(?:(?:\/usr(?:\/local)?)?\/bin\/)?(?:node|py|python|pypy|java|ruby|julia|php|perl|deno|bun|sh|bash)[\d.]*$/;

export interface Unpacked {
  readonly name: string;
  /** Null when the upload is a folder. */
  readonly script: string | null;
}

function isSafeSegment(segment: string): boolean {
  return (
    !["", ".", ".."].includes(segment) &&
    !/[\p{Cc}\\:]/u.test(segment) &&
    Buffer.byteLength(segment) <= MAX_SEGMENT_BYTES
  );
}

/**
 * Finds the upload's name and script. The sandbox exposes what a command or virtual environment points to, so both are
 * restricted.
 */
function identify(folder: string, files: readonly string[]): Unpacked {
  const script = files[0]!;
  if (files.length === 1 && SCRIPT.test(script)) return { name: basename(script, extname(script)), script };
  const manifest = describeFolder(folder);
  if (!manifest) {
    throw new InputError(
      `upload one .ts, .js or .mjs file, or a folder's files with an ${MANIFEST} on top, or the code of one agent of Genius, GeniusWeb or NegMAS`,
    );
  }
  const { name = shortName(manifest.class ?? "agent"), main, command, read = [] } = manifest;
  const outside = read.find((path) => posix.isAbsolute(path) || posix.normalize(path).split("/")[0] === "..");
  if (outside)
    throw new InputError(`${MANIFEST}: "read" names ${outside}, but an upload may read nothing outside itself`);
  const isOwn = (path: string): boolean => files.includes(posix.normalize(path));
  if (main !== undefined && !isOwn(main)) throw new InputError(`${MANIFEST}: "main" must be one of the uploaded files`);
  if (command && !(command[0].includes("/") && isOwn(command[0])) && !INTERPRETER.test(command[0])) {
    throw new InputError(
      `${MANIFEST}: "command" must start with an interpreter such as python3, node, java or sh, or an uploaded file such as ./run`,
    );
  }
  const environment = files.find((file) => basename(file) === "pyvenv.cfg");
  if (environment) throw new InputError(`${environment}: a virtual environment cannot be uploaded; leave it out`);
  return { name, script: null };
}

/** Writes an upload's files into the new `folder`. They are all regular files, so no link can lead out of it. */
export function unpack(body: Uint8Array, folder: string, maxMegabytes: number): Unpacked {
  const { name, files } = parseBody(upload, body);
  const bytes = files.reduce((sum, { base64 }) => sum + Buffer.byteLength(base64, "base64"), 0);
  if (bytes > maxMegabytes * MEGABYTE) throw new Refusal(413, `an upload's files may hold ${maxMegabytes} MB in all`);
  for (const file of files) {
    const segments = file.name.split("/");
    if (segments.length > MAX_DEPTH || !segments.every(isSafeSegment)) {
      throw new InputError(`${JSON.stringify(file.name)} is no plain relative path; name a file as in lib/model.py`);
    }
    const path = join(folder, ...segments);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, Buffer.from(file.base64, "base64"), { flag: "wx", mode: file.executable ? 0o755 : 0o644 });
    } catch (error) {
      if (!["EEXIST", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      throw new InputError(`${JSON.stringify(file.name)} clashes with another file of the upload; rename one`);
    }
  }
  const identity = identify(
    folder,
    files.map((file) => file.name),
  );
  return { ...identity, name: name ?? identity.name.slice(0, 100) };
}
