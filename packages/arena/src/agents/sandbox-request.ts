// Decides what an agent's process may see.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { realPath, within } from "@arena/sandbox/paths";
import { pythonPackageFolders } from "@arena/sandbox/python-packages";
import type { SandboxRequest } from "@arena/sandbox/request";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { RUNTIME } from "./bundle.ts";
import { packagedScenarios } from "./frameworks/python.ts";
import { extraHiddenPaths, hiddenPathsFor, type Secrets } from "./hidden-paths.ts";
import { MANIFEST } from "./manifest.ts";
import type { PreparedCode } from "./program.ts";
import type { AgentSource } from "./source.ts";

const RUNTIMES = { "built-in": "minimal-node", bundle: "node", command: "detect", bridged: "detect" } as const;
/** The sandbox has its own of each. */
const PRIVATE_FOLDERS = ["/proc", "/dev", "/sys", "/run"];

/** The absolute paths of what an agent.json lists in `read`, without those that lie in the agent's folder anyway. */
export function readablePaths(
  read: readonly string[],
  folder: string,
  source: AgentSource,
  secrets: Secrets,
): string[] {
  const paths = read.flatMap((given) => {
    const path = resolve(folder, given);
    const real = realPath(path);
    const refuse = (problem: string): never => {
      throw new InputError(`${resolve(folder, MANIFEST)}: "read" names ${given}, ${problem}`);
    };
    if (within(real, folder)) return [];
    if (source.kind !== "remote" && source.confinedTo) refuse("but an upload may read nothing outside itself");
    if (!existsSync(path)) refuse("which does not exist");
    const coversTemporary = ["/tmp", realPath(tmpdir())].some((temporary) => within(temporary, real));
    if (coversTemporary || PRIVATE_FOLDERS.some((each) => within(real, each))) {
      refuse("which belongs to the system; name only what the agent needs");
    }
    if (hiddenPathsFor(source, secrets, [real]).hides(real)) {
      refuse("which belongs to a scenario, a run or another agent; move what the agent needs elsewhere");
    }
    return path;
  });
  return [...new Set(paths)];
}

/** The files that belong to an agent. All that could reveal a secret is hidden in them. */
export interface AgentFiles {
  readonly source: AgentSource;
  /** Its folder and what it may read, all of which the user chose. */
  readonly paths: readonly string[];
  readonly alsoHidden?: readonly string[];
}

export function hiddenPathsIn(
  { source, paths, alsoHidden = [] }: AgentFiles,
  secrets: Secrets,
): SandboxRequest["hiddenPaths"] {
  return (runtimePaths, projectPaths) => {
    const real = paths.map(realPath);
    const named = hiddenPathsFor(source, secrets, [...runtimePaths, ...real]);
    const searched = [...real, ...projectPaths.filter((path) => !named.hides(path))];
    const found = searched.flatMap((path) => extraHiddenPaths(path, named));
    const packaged = packagedScenarios([...runtimePaths.flatMap(pythonPackageFolders), ...searched]);
    return { ...named, hidden: [...named.hidden, ...found, ...[...packaged, ...alsoHidden].map(realPath)] };
  };
}

/** `codeCache` is for a built-in agent or a bundle, which takes it as its argument. */
export function requestFor(
  code: PreparedCode,
  secrets: Secrets,
  limits: SandboxRequest["limits"],
  codeCache: string | null,
): SandboxRequest {
  const { source, kind, command, folder, env, read = [], bridge } = code;
  const paths = [...(kind === "command" || bridge?.hasOwnFolder ? [folder] : []), ...read];
  // The built-in agents share a folder, so each sees only its own file.
  const own = kind === "built-in" ? [command.at(-1)!, installedPath("dist", RUNTIME)] : [folder];
  const cached = codeCache === null ? [] : [codeCache];
  return {
    command: [...command, ...cached],
    runtime: RUNTIMES[kind],
    folder,
    startInTemporary: kind === "bridged",
    visiblePaths: [...own, ...cached, ...read, ...(bridge?.visiblePaths ?? [])],
    hiddenPaths: hiddenPathsIn({ source, paths, alsoHidden: bridge?.hiddenPaths }, secrets),
    env,
    limits,
  };
}
