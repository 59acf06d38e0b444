// Runs on a worker's thread, since an upload's body may be tens of megabytes.
import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, posix } from "node:path";
import { shortName } from "@arena/core/agents/frameworks/names";
import { describeFolder, MANIFEST, type Manifest } from "@arena/core/agents/manifest";
import { looseText } from "@arena/scenario-files/text";
import { hashOf } from "@arena/system/hash";
import { InputError } from "@arena/text/errors";
import { upload } from "../contract/library.ts";
import { parseBody } from "../http/parse.ts";
import { keptPaths } from "./left-out.ts";
import { ADDITIONS, addPythonClient, replaceManifest } from "./upload-folder.ts";
import { type ReceivedFile, receivedFiles } from "./zip.ts";

const MAX_DEPTH = 32;
const MAX_SEGMENT_BYTES = 255;
const MAX_REQUIREMENTS_BYTES = 64 * 1024;
const SCRIPT = /\.(?:ts|mts|js|mjs|cjs)$/i;
const PROGRAM = /^[^/]+(?<!\.d)\.(?:ts|mts|js|mjs|cjs|py)$/i;
const INTERPRETER =
  /^(?:(?:\/usr(?:\/local)?)?\/bin\/)?(?:node|python|pypy|java|ruby|julia|php|perl|deno|bun|sh|bash)[\d.]*$/;
/** Any machine's Python: by its name, in a virtual environment, or as Windows's launcher. */
const PYTHON = /(?:^|[\\/])(?:python[\d.]*|py)(?:\.exe)?$/i;

export interface Unpacked {
  readonly name: string;
  /** Null when the upload is a folder. */
  readonly script: string | null;
  /** Of the files as they were sent: the SHA-256 of the lines that `sha256sum` prints for them, sorted by name. */
  readonly hash: string;
  /** The text of its requirements.txt. */
  readonly requirements: string | null;
  /** Whether its command starts with a Python, which must be replaced by the server's before it is run. */
  readonly usesPython: boolean;
}

function isSafeSegment(segment: string): boolean {
  return (
    !["", ".", ".."].includes(segment) &&
    !/[\p{Cc}\\:]/u.test(segment) &&
    Buffer.byteLength(segment) <= MAX_SEGMENT_BYTES
  );
}

/** Without an agent.json, the agent is the only program in the top folder, or the one that is called main or agent. */
function impliedManifest(files: readonly string[]): Partial<Manifest> {
  const programs = files.filter((file) => PROGRAM.test(file));
  const [program, ...others] =
    programs.length > 1 ? programs.filter((file) => /^(main|agent)\.\w+$/i.test(file)) : programs;
  if (program === undefined || others.length > 0) {
    const nested = files.filter((file) => /^[^/]+\/(agent\.json|(main|agent)\.\w+)$/i.test(file));
    if (programs.length === 0 && nested.length > 0)
      throw new InputError(
        `the agent seems to be in ${dirname(nested[0]!)}/; send that folder alone, with any other file inside it`,
      );
    throw new InputError(
      `upload one .ts, .js or .py file, or a folder or zip with an ${MANIFEST} on top, or the code of one agent of Genius, GeniusWeb or NegMAS`,
    );
  }
  const name = basename(program, extname(program));
  return SCRIPT.test(program) ? { name, main: program } : { name, command: ["python3", `./${program}`] };
}

/**
 * Finds the upload's name and script, and makes its command fit this machine. The sandbox exposes what a command or
 * virtual environment points to, so both are restricted.
 */
function adapt(folder: string, files: readonly string[]): Pick<Unpacked, "name" | "script" | "usesPython"> {
  const script = files[0]!;
  if (files.length === 1 && SCRIPT.test(script))
    return { name: basename(script, extname(script)), script, usesPython: false };
  const described = describeFolder(folder);
  const manifest = described ?? impliedManifest(files);
  const { name = shortName(manifest.class ?? "agent"), main, command, read = [] } = manifest;
  const outside = read.find((path) => posix.isAbsolute(path) || posix.normalize(path).split("/")[0] === "..");
  if (outside)
    throw new InputError(`${MANIFEST}: "read" names ${outside}, but an upload may read nothing outside itself`);
  const isOwn = (path: string): boolean => files.includes(posix.normalize(path));
  if (main !== undefined && !isOwn(main)) throw new InputError(`${MANIFEST}: "main" must be one of the uploaded files`);
  const environment = files.find((file) => basename(file) === "pyvenv.cfg");
  if (environment) throw new InputError(`${environment}: a virtual environment cannot be uploaded; leave it out`);

  if (command?.[0].includes("/") && isOwn(command[0])) {
    // Neither a browser nor every zip keeps the execute bit.
    chmodSync(join(folder, command[0]), 0o755);
  } else if (command && PYTHON.test(command[0])) {
    const args = command.slice(/^-3[\d.]*$/.test(command[1] ?? "") ? 2 : 1);
    replaceManifest(folder, { ...manifest, command: ["python3", ...args], env: addPythonClient(folder, manifest.env) });
    return { name, script: null, usesPython: true };
  } else if (command && !INTERPRETER.test(command[0])) {
    throw new InputError(
      `${MANIFEST}: "command" must start with an interpreter such as python3, node, java or sh, or an uploaded file such as ./run`,
    );
  } else if (!described) replaceManifest(folder, manifest);
  return { name, script: null, usesPython: false };
}

function write(folder: string, { name, bytes, executable }: ReceivedFile): void {
  const segments = name.split("/");
  if (segments.length > MAX_DEPTH || !segments.every(isSafeSegment) || segments[0] === ADDITIONS) {
    throw new InputError(`${JSON.stringify(name)} is no plain relative path; name a file as in lib/model.py`);
  }
  const path = join(folder, ...segments);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { flag: "wx", mode: executable ? 0o755 : 0o644 });
  } catch (error) {
    if (!["EEXIST", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    throw new InputError(`${JSON.stringify(name)} clashes with another file of the upload; rename one`);
  }
}

/** Writes an upload's files into the new `folder`. They are all regular files, so no link can lead out of it. */
export function unpack(body: Uint8Array, folder: string, maxMegabytes: number): Unpacked {
  const sent = parseBody(upload, body);
  const files = receivedFiles(sent.files, maxMegabytes, keptPaths).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const file of files) write(folder, file);
  const names = files.map((file) => file.name);
  const { name, ...program } = adapt(folder, names);
  const requirements = files.find((file) => file.name.toLowerCase() === "requirements.txt")?.bytes;
  return {
    name: sent.name ?? name.slice(0, 100),
    ...program,
    hash: hashOf(files.map((file) => `${hashOf(file.bytes)}  ${file.name}\n`).join("")),
    requirements: requirements ? looseText(requirements.subarray(0, MAX_REQUIREMENTS_BYTES)) : null,
  };
}
