import { existsSync, lstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathsIn, realPath, within } from "@arena/sandbox/paths";
import { hasScenarioExtension, recognise } from "@arena/scenario-files/recognise";
import { installedPath } from "@arena/system/installation";
import { RUN_FILE } from "@arena/system/run-file";
import { hasManifest, readManifest } from "./manifest.ts";
import type { AgentSource } from "./source.ts";

/** The largest files that are read to see whether they are profiles: with a scenario's extension, and without one. */
const LARGEST_WITH_EXTENSION = 32 * 1024 * 1024;
const LARGEST_WITHOUT_EXTENSION = 1024 * 1024;
/** GeniusWeb and NegoLog keep a scenario's Nash point in these. */
const ANALYSIS_FILES = ["specials.json", "specs.json"];

/** What agents must not see. */
export interface Secrets {
  /** Files and folders that no agent may see, whether or not they exist yet: the run, a server's data. */
  readonly secrets: readonly string[];
  /** The domain and profile files in play. What lies beside them is hidden too. */
  readonly scenarioFiles?: readonly string[];
  /** Every agent that takes part. Each is hidden from the others. */
  readonly agents?: readonly AgentSource[];
}

/** What is hidden from one agent. All paths are real. */
export interface HiddenPaths {
  readonly hidden: readonly string[];
  /** The folders of its own code. A hidden folder around one of them does not hide it. */
  readonly codeFolders: readonly string[];
  hides(path: string): boolean;
}

/** The agent's own files or folder, and the folders that its code lives in. */
function locationOf(source: AgentSource): { paths: string[]; codeFolders: string[] } {
  if (source.kind === "remote") return { paths: [], codeFolders: [] };
  if (source.kind === "built-in") {
    // A component may be shared, so only its folder counts as the agent's.
    return { paths: [], codeFolders: Object.values(source.components ?? {}).map((file) => dirname(realPath(file))) };
  }
  if (source.path === undefined) return { paths: [], codeFolders: [] };
  const path = realPath(source.path);
  if (source.kind === "file") return { paths: [path], codeFolders: [dirname(path)] };
  const main = hasManifest(path) ? readManifest(path).main : undefined;
  const entry = main === undefined ? path : realPath(resolve(path, main));
  return { paths: within(entry, path) ? [path, entry] : [path], codeFolders: [path] };
}

function isScenarioFile(name: string): boolean {
  try {
    const stats = statSync(name);
    if (
      !stats.isFile() ||
      stats.size > (hasScenarioExtension(name) ? LARGEST_WITH_EXTENSION : LARGEST_WITHOUT_EXTENSION)
    )
      return false;
    return ANALYSIS_FILES.includes(basename(name)) || recognise({ name, bytes: readFileSync(name) }) !== null;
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
export function hiddenPathsFor(source: AgentSource, all: Secrets, needed: readonly string[] = []): HiddenPaths {
  const { paths: own, codeFolders } = locationOf(source);
  const others = (all.agents ?? []).map(locationOf);
  const scenarioFiles = (all.scenarioFiles ?? []).map(realPath);
  const scenarioFolders = new Set([...(all.scenarioFiles ?? []), ...scenarioFiles].map((f) => realPath(dirname(f))));
  const shared = (folder: string): boolean => [...codeFolders, ...needed].some((path) => within(path, folder));
  const siblings = [...scenarioFolders].flatMap((folder) =>
    shared(folder) ? pathsIn(folder).filter(isScenarioFile).map(realPath) : folder,
  );
  const hidden = [
    ...new Set([
      ...[installedPath("scenarios"), ...all.secrets].map(realPath),
      ...scenarioFiles,
      ...siblings,
      ...others.flatMap(({ paths }) => paths).filter((path) => !own.includes(path)),
      ...others.flatMap((other) => other.codeFolders).filter((folder) => !shared(folder)),
    ]),
  ];
  const hides = (path: string): boolean =>
    hidden.some(
      (secret) =>
        within(path, secret) &&
        !codeFolders.some((codeFolder) => within(path, codeFolder) && within(codeFolder, secret)),
    );
  return { hidden, codeFolders, hides };
}

/** Tells whether a file is a hard link to a hidden file, or to one directly in a hidden folder. */
export function hardLinkTest({ hidden, codeFolders }: HiddenPaths): (stats: Stats) => boolean {
  let identities: Set<string> | undefined;
  const identify = (path: string): string[] => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.nlink > 1 ? [identityOf(stats)] : [];
  };
  return (stats) => {
    if (!stats.isFile() || stats.nlink < 2) return false;
    const paths = (): string[] =>
      hidden.flatMap((path) => (codeFolders.includes(path) ? [] : [path, ...pathsIn(path)]));
    identities ??= new Set(paths().flatMap(identify));
    return identities.has(identityOf(stats));
  };
}

/** What must be hidden in an agent's own folder though nobody named it: runs, .git, sockets, pipes and hard links to secrets. */
export function extraHiddenPaths(codeFolder: string, hiddenPaths: HiddenPaths): string[] {
  const isHardLink = hardLinkTest(hiddenPaths);
  const hidden = new Set(hiddenPaths.hidden);
  const search = (folder: string): string[] => {
    const paths = pathsIn(folder);
    if (folder !== codeFolder && paths.includes(join(folder, RUN_FILE))) return [folder];
    return paths.flatMap((path) => {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats || hidden.has(path)) return [];
      if (basename(path) === ".git" || basename(path).startsWith(RUN_FILE)) return [path];
      if (stats.isDirectory()) return search(path);
      return stats.isSocket() || stats.isFIFO() || isHardLink(stats) ? [path] : [];
    });
  };
  // When the run's folder is the agent's own folder, the run's file does not exist yet.
  return [...search(codeFolder), ...(hidden.has(codeFolder) ? [join(codeFolder, RUN_FILE)] : [])];
}
