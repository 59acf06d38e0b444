import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { InputError } from "@arena/text/errors";
import { builtInAgents } from "./catalogue.ts";
import { MANIFEST, readManifest } from "./manifest.ts";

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
  | { readonly kind: "remote"; readonly id: string };

export interface FoundAgent {
  readonly name: string;
  readonly source: AgentSource;
}

const SCRIPT = /^\.(?:ts|mts|js|mjs|cjs)$/i;
const FOLDER_HINT = `a folder with an ${MANIFEST} such as {"name": "mine", "command": ["python3", "main.py"]}`;

/** Finds an agent by its built-in name, or by a path from `base`. A path that reads like a built-in name needs "./". */
export function findAgent(target: string, base = "."): FoundAgent {
  const builtIn = builtInAgents().map(({ name }) => name);
  if (builtIn.includes(target)) return { name: target, source: { kind: "built-in", name: target } };
  if (target === "" || !existsSync(resolve(base, target))) {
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
    if (!existsSync(join(path, MANIFEST)))
      throw new InputError(`${target}: it has no ${MANIFEST}; give ${FOLDER_HINT}`);
    return { name: readManifest(path).name ?? basename(given), source: { kind: "folder", path } };
  }
  if (basename(given) === MANIFEST) return findAgent(join(given, ".."));
  if (!SCRIPT.test(extname(path))) {
    const home = [join(target, ".."), join(target, "../..")].find((each) => existsSync(resolve(base, each, MANIFEST)));
    if (home) throw new InputError(`${target}: give the folder that holds its ${MANIFEST}, which is "${home}"`);
    throw new InputError(`${target}: an agent is a .ts, .js or .mjs file, or ${FOLDER_HINT}`);
  }
  return { name: basename(given, extname(given)), source: { kind: "file", path } };
}
