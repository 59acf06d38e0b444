import { existsSync, lstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathsIn, realPath, within } from "@arena/sandbox/paths";
import { hasScenarioExtension, recognise } from "@arena/scenario-files/recognise";
import { installedPath } from "@arena/system/installation";
import { RUN_FILE } from "@arena/system/run-file";
import { readManifest } from "./manifest.ts";
import type { AgentSource } from "./source.ts";

/** A larger file, with and without a scenario's extension, is not read to find out whether it is a profile. */
const LARGEST_LIKELY_BYTES = 32 * 1024 * 1024;
const LARGEST_UNLIKELY_BYTES = 1024 * 1024;

/** What must stay out of agents' sight. */
export interface Secrets {
  /** Files and folders that no agent may see, whether or not they exist yet: the run, a server's data. */
  readonly secrets: readonly string[];
  /** The domain and profile files in play. What lies beside them is hidden too. */
  readonly scenarioFiles?: readonly string[];
  /** Every agent that takes part. Each is hidden from the others. */
  readonly agents?: readonly AgentSource[];
}

/** What is hidden from one agent. All paths are real. */
export interface Screen {
  readonly hidden: readonly string[];
  /** The folders of its own code. A hidden folder around one of them does not hide it. */
  readonly homes: readonly string[];
  hides(path: string): boolean;
}

/** The agent's own files or folder, and the folders that its code lives in. */
function codeOf(source: AgentSource): { paths: string[]; homes: string[] } {
  if (source.kind === "remote") return { paths: [], homes: [] };
  if (source.kind === "built-in") {
    // A component may be shared, so only its folder counts as the agent's.
    return { paths: [], homes: Object.values(source.components ?? {}).map((file) => dirname(realPath(file))) };
  }
  const path = realPath(source.path);
  if (source.kind === "file") return { paths: [path], homes: [dirname(path)] };
  const main = existsSync(path) ? readManifest(path).main : undefined;
  const entry = main === undefined ? path : realPath(resolve(path, main));
  return { paths: within(entry, path) ? [path, entry] : [path], homes: [path] };
}

function isScenarioFile(name: string): boolean {
  try {
    const stats = statSync(name);
    if (!stats.isFile() || stats.size > (hasScenarioExtension(name) ? LARGEST_LIKELY_BYTES : LARGEST_UNLIKELY_BYTES))
      return false;
    return basename(name) === "specials.json" || recognise({ name, bytes: readFileSync(name) }) !== null;
  } catch {
    return false;
  }
}

/** Whether the file is part of a run, this one or an earlier one. */
export function belongsToRun(file: string): boolean {
  return basename(file).startsWith(RUN_FILE) || existsSync(join(dirname(file), RUN_FILE));
}

const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** `needed` names what else the agent must see, such as its runtime. */
export function screenFor(source: AgentSource, all: Secrets, needed: readonly string[] = []): Screen {
  const { paths: own, homes } = codeOf(source);
  const others = (all.agents ?? []).map(codeOf);
  const scenarioFiles = (all.scenarioFiles ?? []).map(realPath);
  const scenarioFolders = new Set([...(all.scenarioFiles ?? []), ...scenarioFiles].map((f) => realPath(dirname(f))));
  const shared = (folder: string): boolean => [...homes, ...needed].some((path) => within(path, folder));
  const siblings = [...scenarioFolders].flatMap((folder) =>
    shared(folder) ? pathsIn(folder).filter(isScenarioFile).map(realPath) : folder,
  );
  const hidden = [
    ...new Set([
      ...[installedPath("scenarios"), ...all.secrets].map(realPath),
      ...scenarioFiles,
      ...siblings,
      ...others.flatMap(({ paths }) => paths).filter((path) => !own.includes(path)),
      ...others.flatMap((other) => other.homes).filter((folder) => !shared(folder)),
    ]),
  ];
  const hides = (path: string): boolean =>
    hidden.some((secret) => within(path, secret) && !homes.some((home) => within(path, home) && within(home, secret)));
  return { hidden, homes, hides };
}

/** Tells whether a file is a hard link to a hidden file, or to one directly in a hidden folder. */
export function hardLinkTest({ hidden, homes }: Screen): (stats: Stats) => boolean {
  let identities: Set<string> | undefined;
  const identify = (path: string): string[] => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.nlink > 1 ? [identityOf(stats)] : [];
  };
  return (stats) => {
    if (!stats.isFile() || stats.nlink < 2) return false;
    const paths = (): string[] => hidden.flatMap((path) => (homes.includes(path) ? [] : [path, ...pathsIn(path)]));
    identities ??= new Set(paths().flatMap(identify));
    return identities.has(identityOf(stats));
  };
}

/** What must be hidden in an agent's own folder though nobody named it: runs, history, and ways to reach outside. */
export function straysIn(home: string, screen: Screen): string[] {
  const isHardLink = hardLinkTest(screen);
  const hidden = new Set(screen.hidden);
  const search = (folder: string): string[] => {
    const paths = pathsIn(folder);
    if (folder !== home && paths.includes(join(folder, RUN_FILE))) return [folder];
    return paths.flatMap((path) => {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats || hidden.has(path)) return [];
      if (basename(path) === ".git" || basename(path).startsWith(RUN_FILE)) return [path];
      if (stats.isDirectory()) return search(path);
      return stats.isSocket() || stats.isFIFO() || isHardLink(stats) ? [path] : [];
    });
  };
  // With the run in the agent's very folder, its file does not exist yet.
  return [...search(home), ...(hidden.has(home) ? [join(home, RUN_FILE)] : [])];
}
