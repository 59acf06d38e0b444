import { lstatSync, mkdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { Scenario } from "@arena/domain";
import { pathsIn, within } from "@arena/sandbox/paths";
import type { SandboxLevel } from "@arena/sandbox/sandbox";
import { hashOf } from "@arena/system/hash";
import { InputError, RunError } from "@arena/text/errors";
import { BUNDLE } from "../../../agents/bundle.ts";
import { extraHiddenPaths, hiddenPathsFor, type Secrets } from "../../../agents/hidden-paths.ts";
import type { Host } from "../../../agents/host.ts";
import type { PreparedCode } from "../../../agents/program.ts";
import type { Entrant, Plan } from "../../../plan/plan.ts";
import { pack, unpack } from "./messages.ts";

/** Redis takes no value above 512 MB. */
const MAX_AGENT_BYTES = 500e6;

/** All that a worker needs to play a plan's sessions, as content under its hash. */
export interface RunBundle {
  readonly manifest: string;
  readonly blobs: ReadonlyMap<string, Buffer>;
}

interface Manifest {
  readonly plan: Omit<Plan, "scenarios">;
  readonly scenarios: readonly string[];
  /** By entrant. A built-in agent has no `files`: the worker has its own copy. */
  readonly codes: readonly (Pick<PreparedCode, "kind" | "hash" | "command"> & { readonly files: string | null })[];
  readonly sandbox: SandboxLevel;
}

/** A `RunBundle` written to a worker's disk. */
export interface UnpackedRun {
  readonly plan: Plan;
  readonly prepared: readonly PreparedCode[];
  /** The code hash of each entrant, and the sandbox level, on the tournament's machine. */
  readonly hashes: readonly string[];
  readonly sandbox: SandboxLevel;
}

type Entry = { readonly path: string } & (
  | { readonly link: string }
  | { readonly mode: number; readonly content: Buffer }
);

/** The files of the agent's folder, without the scenarios and runs that the sandbox would hide from it. */
function entriesOf({ source, kind, folder }: PreparedCode, name: string, secrets: Secrets): Entry[] {
  const hiddenPaths = kind === "command" ? hiddenPathsFor(source, secrets) : null;
  const extraHidden = new Set(hiddenPaths ? extraHiddenPaths(folder, hiddenPaths) : []);
  let bytes = 0;
  const read = (file: string): Entry[] => {
    if (extraHidden.has(file) || hiddenPaths?.hides(file)) return [];
    const stats = lstatSync(file);
    const path = relative(folder, file).replaceAll(sep, "/");
    if (stats.isDirectory()) return pathsIn(file).sort().flatMap(read);
    if (stats.isSymbolicLink()) return [{ path, link: readlinkSync(file) }];
    bytes += stats.size;
    if (bytes > MAX_AGENT_BYTES) {
      throw new InputError(`agent ${name} is larger than ${MAX_AGENT_BYTES / 1e6} MB, too much to send to workers`);
    }
    return stats.isFile() ? [{ path, mode: stats.mode & 0o111 ? 0o755 : 0o644, content: readFileSync(file) }] : [];
  };
  return pathsIn(folder).sort().flatMap(read);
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
  const codes = [];
  for (const { name, source } of plan.entrants) {
    const code = await host.prepare(source);
    const { kind, hash, command, folder } = code;
    if (kind !== "built-in" && !packed.has(folder)) packed.set(folder, add(pack(entriesOf(code, name, secrets))));
    codes.push({ kind, hash, command, files: packed.get(folder) ?? null });
  }
  const manifest: Manifest = { plan, scenarios: scenarios.map(addJson), codes, sandbox: host.sandbox };
  return { manifest: addJson(manifest), blobs };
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
  const prepared = new Map<string, PreparedCode>();
  const entrants: Entrant[] = [];
  for (const [i, entrant] of manifest.plan.entrants.entries()) {
    const { files, ...code } = manifest.codes[i]!;
    // Two agents with the same files stay two programs, as they are on the tournament's machine.
    const key = JSON.stringify(entrant.source);
    if (files !== null && !prepared.has(key)) {
      const home = join(folder, `agent-${i}`);
      writeEntries(unpack(await fetch(files)), home);
      const command = [process.execPath, ...code.command.slice(1)];
      prepared.set(
        key,
        code.kind === "bundle"
          ? { ...code, folder: home, source: { kind: "file", path: join(home, BUNDLE) }, command }
          : { ...code, folder: home, source: { kind: "folder", path: home } },
      );
    }
    entrants.push({ ...entrant, source: prepared.get(key)?.source ?? entrant.source });
  }
  return {
    plan: { ...manifest.plan, scenarios, entrants },
    prepared: [...prepared.values()],
    hashes: manifest.codes.map((code) => code.hash),
    sandbox: manifest.sandbox,
  };
}
