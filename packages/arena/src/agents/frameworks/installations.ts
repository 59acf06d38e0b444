import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { onPath } from "@arena/sandbox/paths";
import type { Framework } from "./names.ts";

/** Where this machine has the frameworks. */
export interface Installations {
  /** Genius's jar, or a folder of jars. */
  readonly genius?: string;
  /** The interpreter that has GeniusWeb or NegMAS. */
  readonly python?: string;
}

/** A framework as a run records it. */
export interface FrameworkVersion {
  readonly version: string;
  /** Genius's jar or folder, or the Python interpreter. */
  readonly path: string;
}

export type FrameworkVersions = Partial<Record<Framework, FrameworkVersion>>;

/** A path is made absolute without resolving links, since a virtual environment's Python is a link out of it. */
function interpreterAt(given: string): string {
  if (!/[\\/]/.test(given) && (onPath(given) || !existsSync(given))) return given;
  const path = resolve(given);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return ["bin/python", "Scripts/python.exe", "python.exe"].map((file) => join(path, file)).find(existsSync) ?? path;
  }
  // The sandbox sees through a version manager's shim only when it finds the shim on PATH.
  return onPath(basename(path)) === path && path.includes("/shims/") ? basename(path) : path;
}

/** What ARENA_GENIUS and ARENA_PYTHON name, or else what a run has recorded. The command line's flags set both. */
export function findInstallations(recorded: FrameworkVersions = {}): Installations {
  const { ARENA_GENIUS: genius, ARENA_PYTHON: python } = process.env;
  return {
    genius: genius ? resolve(genius) : recorded.genius?.path,
    python: python ? interpreterAt(python) : (recorded.geniusweb ?? recorded.negmas)?.path,
  };
}

/** Describes each framework whose version differs between the two, as in "negmas 0.15.7, not 0.11.0". */
export function changedVersions(expected: FrameworkVersions = {}, found: FrameworkVersions = {}): string[] {
  return Object.entries(found).flatMap(([name, { version }]) => {
    const wanted = expected[name as Framework]?.version ?? version;
    return wanted === version ? [] : `${name} ${version}, not ${wanted}`;
  });
}
