import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "@arena/text/errors";
import { builtInAgents } from "./catalogue.ts";
import type { BoaComponents, BridgedAgent } from "./frameworks/bridge.ts";
import { detectFramework } from "./frameworks/folder.ts";
import { type Framework, parseFrameworkName, shortName } from "./frameworks/names.ts";
import { describeFolder, MANIFEST } from "./manifest.ts";

/** Where an agent's code is. Paths are absolute. A remote agent is not launched: it connects by itself. */
export type AgentSource =
  | {
      readonly kind: "built-in";
      readonly name: string;
      /** For `boa`: the paths of authors' own component files, by the choice that names each: `model=./mine.ts`. */
      readonly components?: Readonly<Record<string, string>>;
      readonly confinedTo?: readonly string[];
    }
  | {
      readonly kind: "file" | "folder";
      readonly path: string;
      /** For code that was uploaded to a server: the only files and folders that preparing it may read. */
      readonly confinedTo?: readonly string[];
    }
  | {
      /** A class that is named as in `genius:CLASS`. A folder with a framework's code is of the kind "folder". */
      readonly kind: "framework";
      readonly framework: Framework;
      readonly class: string;
      readonly boa?: BoaComponents;
      /** The folder with the class, when a Genius tournament file names a class file. */
      readonly path?: string;
      readonly confinedTo?: readonly string[];
    }
  | {
      readonly kind: "remote";
      readonly id: string;
      /** It plays inside the program that started the arena, on this machine and without a sandbox. */
      readonly inCaller?: true;
    };

export interface FoundAgent {
  readonly name: string;
  readonly source: AgentSource;
}

const SCRIPT = /^\.(?:ts|mts|js|mjs|cjs)$/i;
const FRAMEWORK_CODE = /\.(?:java|class|jar|py)$/;
const FOLDER_HINT = `a folder with an ${MANIFEST} such as {"name": "mine", "command": ["python3", "main.py"]}`;

/** Null for a name that is not of the form `genius:CLASS`. Whether the class exists shows when it is launched. */
export function findFrameworkAgent(target: string): FoundAgent | null {
  const named = parseFrameworkName(target);
  return named && { name: shortName(named.class), source: { kind: "framework", ...named } };
}

type BridgedClass = Omit<BridgedAgent, "folder" | "libraries"> & {
  readonly path?: string;
  readonly read?: readonly string[];
};

/** The class that a bridge must host for this source. Null for an agent that speaks the wire protocol itself. */
export function bridgedClassOf(source: AgentSource): BridgedClass | null {
  if (source.kind === "framework") return source;
  const manifest = source.kind === "folder" ? describeFolder(source.path) : null;
  if (source.kind !== "folder" || !manifest?.framework) return null;
  const { framework, env, read } = manifest;
  return { framework, class: manifest.class, env, read, path: source.path };
}

/** Finds an agent by its built-in name, its framework and class, or a path from `base`. A path that reads like a built-in name needs "./". */
export function findAgent(target: string, base = "."): FoundAgent {
  const builtIn = builtInAgents().map(({ name }) => name);
  if (builtIn.includes(target)) return { name: target, source: { kind: "built-in", name: target } };
  if (target === "" || !existsSync(resolve(base, target))) {
    const bridged = findFrameworkAgent(target);
    if (bridged) return bridged;
    const meant = ["ts", "js", "mjs"]
      .map((type) => `${target}.${type}`)
      .find((file) => existsSync(resolve(base, file)));
    if (meant) throw new InputError(`there is no agent "${target}"; give the file's whole name, ${meant}`);
    const hint = target.includes(":") ? " Parameters are written as in boulware:e=0.3,k=0." : "";
    throw new InputError(
      `there is no agent "${target}": no such file or folder, and the built-in agents are ${builtIn.join(", ")}.${hint}`,
    );
  }
  const given = resolve(base, target);
  const path = realpathSync(given);
  if (statSync(path).isDirectory()) {
    const manifest = describeFolder(path);
    if (!manifest) throw new InputError(`${target}: it has no ${MANIFEST}; give ${FOLDER_HINT}`);
    const name = manifest.name ?? (manifest.class === undefined ? basename(given) : shortName(manifest.class));
    return { name, source: { kind: "folder", path } };
  }
  if (basename(given) === MANIFEST) return findAgent(join(given, ".."));
  if (!SCRIPT.test(extname(path))) {
    const home = [join(target, ".."), join(target, "../..")].find((each) => existsSync(resolve(base, each, MANIFEST)));
    if (home) throw new InputError(`${target}: give the folder that holds its ${MANIFEST}, which is "${home}"`);
    if (FRAMEWORK_CODE.test(path) && detectFramework(dirname(path))) {
      throw new InputError(`${target}: give the folder that holds the agent's code, such as "${dirname(target)}"`);
    }
    throw new InputError(`${target}: an agent is a .ts, .js or .mjs file, or ${FOLDER_HINT}`);
  }
  return { name: basename(given, extname(given)), source: { kind: "file", path } };
}
