import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Scenario } from "@arena/domain";
import { commonFolder, pathsIn, within } from "@arena/sandbox/paths";
import type { SandboxLevel } from "@arena/sandbox/sandbox";
import { hashOf } from "@arena/system/hash";
import { InputError, RunError } from "@arena/text/errors";
import { BUNDLE } from "../../../agents/bundle.ts";
import type { FrameworkVersions } from "../../../agents/frameworks/installations.ts";
import { extraHiddenPaths, hiddenPathsFor, type Secrets } from "../../../agents/hidden-paths.ts";
import type { Host } from "../../../agents/host.ts";
import { describeFolder } from "../../../agents/manifest.ts";
import type { PreparedCode } from "../../../agents/program.ts";
import type { AgentSource } from "../../../agents/source.ts";
import type { Entrant, Plan } from "../../../plan/plan.ts";
import { frameworksOf } from "../../preflight.ts";
import { pack, unpack } from "./messages.ts";

/** Redis takes no value above 512 MB. */
const MAX_AGENT_BYTES = 500e6;

/** All that a worker needs to play a plan's sessions, as content under its hash. */
export interface RunBundle {
  readonly manifest: string;
  readonly blobs: ReadonlyMap<string, Buffer>;
}

interface PackedCode extends Pick<PreparedCode, "kind" | "hash" | "command" | "env" | "read"> {
  /** Null for a built-in agent or a framework's own class: the worker has its own copy. */
  readonly files: string | null;
  /** The place of the agent's folder among the files, if they include what it reads beside that folder. */
  readonly home?: string;
}

interface Manifest {
  readonly plan: Omit<Plan, "scenarios">;
  readonly scenarios: readonly string[];
  /** By entrant. */
  readonly codes: readonly PackedCode[];
  readonly sandbox: SandboxLevel;
  readonly frameworks?: FrameworkVersions;
}

/** A `RunBundle` written to a worker's disk. */
export interface UnpackedRun {
  readonly plan: Plan;
  readonly prepared: readonly PreparedCode[];
  /** By entrant, the hash that the worker's own copy must have. Null for an agent whose files were sent. */
  readonly hashes: readonly (string | null)[];
  /** The sandbox level and the frameworks on the tournament's machine. */
  readonly sandbox: SandboxLevel;
  readonly frameworks?: FrameworkVersions;
}

type Entry = { readonly path: string } & (
  | { readonly link: string }
  | { readonly mode: number; readonly content: Buffer }
);

/** The agent's folder, and what its agent.json reads by a relative path. An absolute path must exist on each worker. */
function pathsToSend({ source, kind, folder }: PreparedCode): string[] {
  const read = kind !== "bundle" && source.kind === "folder" ? (describeFolder(folder)?.read ?? []) : [];
  const paths = [...new Set([folder, ...read.flatMap((path) => (isAbsolute(path) ? [] : resolve(folder, path)))])];
  return paths.filter((path) => path === folder || !within(path, folder));
}

/** The files in `paths`, without the scenarios and runs that the sandbox would hide from the agent. */
function entriesOf({ source, kind, bridge }: PreparedCode, paths: string[], name: string, secrets: Secrets): Entry[] {
  const root = commonFolder(paths);
  const hiddenPaths = kind === "bundle" ? null : hiddenPathsFor(source, secrets, paths);
  const found = hiddenPaths ? paths.flatMap((path) => extraHiddenPaths(path, hiddenPaths)) : [];
  const extraHidden = new Set([...found, ...(bridge?.hiddenPaths ?? [])]);
  let bytes = 0;
  const read = (file: string): Entry[] => {
    if (extraHidden.has(file) || hiddenPaths?.hides(file)) return [];
    const stats = lstatSync(file);
    const path = relative(root, file).replaceAll(sep, "/");
    if (stats.isDirectory()) return pathsIn(file).sort().flatMap(read);
    if (stats.isSymbolicLink()) return [{ path, link: readlinkSync(file) }];
    bytes += stats.size;
    if (bytes > MAX_AGENT_BYTES) {
      throw new InputError(`agent ${name} is larger than ${MAX_AGENT_BYTES / 1e6} MB, too much to send to workers`);
    }
    return stats.isFile() ? [{ path, mode: stats.mode & 0o111 ? 0o755 : 0o644, content: readFileSync(file) }] : [];
  };
  const outermost = paths.filter((path) => !paths.some((other) => other !== path && within(path, other)));
  return outermost.flatMap((path) => (statSync(path).isDirectory() ? pathsIn(path).sort() : path)).flatMap(read);
}

function writeEntries(entries: readonly Entry[], folder: string): void {
  // Links come last, so that no file is written through one.
  const ordered = entries.toSorted((a, b) => Number("link" in a) - Number("link" in b));
  const links: string[] = [];
  for (const entry of ordered) {
    const path = resolve(folder, entry.path);
    if (!within(path, folder) || links.some((link) => within(path, link))) {
      throw new RunError(`an agent's file ${entry.path} would lie outside its folder`);
    }
    mkdirSync(dirname(path), { recursive: true });
    if ("link" in entry) {
      symlinkSync(entry.link, path);
      links.push(path);
    } else {
      writeFileSync(path, entry.content, { mode: entry.mode & 0o777 });
    }
  }
}

export async function packRun({ scenarios, ...plan }: Plan, host: Host): Promise<RunBundle> {
  const blobs = new Map<string, Buffer>();
  const add = (content: Buffer): string => {
    const hash = hashOf(content);
    blobs.set(hash, content);
    return hash;
  };
  const addJson = (value: unknown): string => add(Buffer.from(JSON.stringify(value)));
  const secrets = await host.optionsForThread();
  const packed = new Map<string, string>();
  const codes: PackedCode[] = [];
  for (const { name, source } of plan.entrants) {
    const code = await host.prepare(source);
    const { kind, hash, command, folder, env, read } = code;
    if (kind === "built-in" || code.bridge?.hasOwnFolder === false) {
      codes.push({ kind, hash, command, files: null });
      continue;
    }
    const paths = pathsToSend(code);
    if (!packed.has(folder)) packed.set(folder, add(pack(entriesOf(code, paths, name, secrets))));
    const home = relative(commonFolder(paths), folder).replaceAll(sep, "/");
    codes.push({ kind, hash, command, env, read, files: packed.get(folder)!, home });
  }
  const frameworks = await frameworksOf({ ...plan, scenarios }, host);
  const manifest: Manifest = { plan, scenarios: scenarios.map(addJson), codes, sandbox: host.sandbox, frameworks };
  return { manifest: addJson(manifest), blobs };
}

/** An agent whose files now lie in `folder`. One that depends on this machine's paths is only a source, yet to be prepared. */
function localCode(
  code: Omit<PackedCode, "files">,
  { name, source }: Entrant,
  folder: string,
): PreparedCode | { source: AgentSource } {
  if (code.kind === "bundle") {
    const missing = code.read?.find((path) => !existsSync(path));
    if (missing) throw new RunError(`agent ${name} reads ${missing}, which this machine lacks`);
    const command = [process.execPath, ...code.command.slice(1)];
    return { ...code, folder, source: { kind: "file", path: join(folder, BUNDLE) }, command };
  }
  const moved = {
    source: source.kind === "framework" ? { ...source, path: folder } : ({ kind: "folder", path: folder } as const),
  };
  return code.kind === "bridged" || code.read?.length ? moved : { ...code, folder, ...moved };
}

/** Writes the agents into `folder`. `fetch` gives the content that has a hash. */
export async function unpackRun(
  hash: string,
  fetch: (hash: string) => Promise<Buffer>,
  folder: string,
): Promise<UnpackedRun> {
  const fetchJson = async <T>(wanted: string): Promise<T> => JSON.parse((await fetch(wanted)).toString());
  const manifest = await fetchJson<Manifest>(hash);
  const scenarios = await Promise.all(manifest.scenarios.map(fetchJson<Scenario>));
  const prepared: PreparedCode[] = [];
  const sources = new Map<string, AgentSource>();
  const entrants: Entrant[] = [];
  for (const [i, entrant] of manifest.plan.entrants.entries()) {
    const { files, home = "", ...code } = manifest.codes[i]!;
    // Two agents with the same files stay two programs, as they are on the tournament's machine.
    const key = JSON.stringify(entrant.source);
    if (files !== null && !sources.has(key)) {
      const root = join(folder, `agent-${i}`);
      const path = resolve(root, home);
      if (!within(path, root)) throw new RunError(`an agent's folder ${home} would lie outside its files`);
      writeEntries(unpack(await fetch(files)), root);
      const local = localCode(code, entrant, path);
      sources.set(key, local.source);
      if ("kind" in local) prepared.push(local);
    }
    entrants.push({ ...entrant, source: sources.get(key) ?? entrant.source });
  }
  return {
    plan: { ...manifest.plan, scenarios, entrants },
    prepared,
    hashes: manifest.codes.map(({ files, hash }) => (files === null ? hash : null)),
    sandbox: manifest.sandbox,
    frameworks: manifest.frameworks,
  };
}
