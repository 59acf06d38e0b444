import { existsSync, realpathSync } from "node:fs";
import { realPath } from "@arena/sandbox/paths";
import type { Reaper } from "@arena/sandbox/reaper";
import { runToCompletion } from "@arena/sandbox/run";
import type { Sandbox } from "@arena/sandbox/sandbox";
import { hashOf } from "@arena/system/hash";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import type { BuildCache } from "./build-cache.ts";
import { hashFolder } from "./folder-hash.ts";
import type { BridgeContext, ClassList } from "./frameworks/bridge.ts";
import { bridgeFor } from "./frameworks/bridges.ts";
import type { Installations } from "./frameworks/installations.ts";
import type { Framework } from "./frameworks/names.ts";
import { organisersPythonPath } from "./frameworks/python.ts";
import { hiddenPathsFor, type Secrets } from "./hidden-paths.ts";
import type { PreparedCode } from "./program.ts";
import { type AgentFiles, hiddenPathsIn, readablePaths } from "./sandbox-request.ts";
import { type AgentSource, bridgedClassOf } from "./source.ts";

const TOOL_LIMITS = { memory: 1024, network: false };
const TOOL_SECONDS = 240;

/** What a host has for preparing bridged agents. */
export interface BridgeTools {
  readonly sandbox: Sandbox;
  readonly reaper: Reaper;
  readonly cache: BuildCache;
  readonly installations: Installations;
  readonly secrets: Secrets;
}

/** Stands in for the folder of an agent that has none. */
const homeOf = (framework: Framework): string => installedPath("bridges", framework);

function contextFor(framework: Framework, files: AgentFiles, tools: BridgeTools): BridgeContext {
  const { sandbox, reaper, cache, installations, secrets } = tools;
  return {
    installations,
    cache,
    async run({ visiblePaths, ...tool }) {
      const sandboxed = await sandbox.prepare({
        ...tool,
        runtime: "detect",
        folder: homeOf(framework),
        startInTemporary: true,
        visiblePaths: [...visiblePaths, ...files.paths],
        hiddenPaths: hiddenPathsIn(files, secrets),
        limits: TOOL_LIMITS,
      });
      return runToCompletion(sandboxed, reaper, TOOL_SECONDS);
    },
  };
}

/** The folders of the organiser's PYTHONPATH that the agent may see. */
function importableFolders(framework: Framework, source: AgentSource, secrets: Secrets): string[] {
  const folders = framework === "genius" ? [] : organisersPythonPath().map(realPath);
  return folders.filter((folder) => !hiddenPathsFor(source, secrets, [folder]).hides(folder));
}

export async function listClasses(framework: Framework, tools: BridgeTools): Promise<ClassList> {
  const source = { kind: "framework", framework, class: "" } as const;
  const files = { source, paths: importableFolders(framework, source, tools.secrets) };
  return (await bridgeFor(framework)).list(contextFor(framework, files, tools));
}

/** Compiles the agent if need be, and gives the command of the bridge that hosts it. Null for an agent of no framework. */
export async function prepareBridged(source: AgentSource, tools: BridgeTools): Promise<PreparedCode | null> {
  const bridged = bridgedClassOf(source);
  if (!bridged) return null;
  const { framework, path, read = [] } = bridged;
  if (path && !existsSync(path)) throw new InputError(`${path}: the folder of ${bridged.class} is gone`);
  const folder = path && realpathSync(path);
  const libraries = [
    ...(folder ? readablePaths(read, folder, source, tools.secrets) : []),
    ...importableFolders(framework, source, tools.secrets),
  ];
  const context = contextFor(framework, { source, paths: [...(folder ? [folder] : []), ...libraries] }, tools);
  const hashed = folder ? hashFolder(folder) : undefined;
  const bridge = await bridgeFor(framework);
  const { command, env, ...launch } = await bridge.prepare({ ...bridged, folder, libraries }, context);
  return {
    source,
    kind: "bridged",
    hash: hashOf(JSON.stringify([framework, bridged.class, bridged.boa, hashed?.hash])),
    files: hashed?.files,
    folder: folder ?? homeOf(framework),
    command,
    env,
    read: libraries,
    bridge: { ...launch, framework, hasOwnFolder: folder !== undefined },
  };
}
