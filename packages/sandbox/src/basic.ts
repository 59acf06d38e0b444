import { mkdtempSync } from "node:fs";
import { basename, join } from "node:path";
import { runtimeSettings } from "./limits.ts";
import { realPath } from "./paths.ts";
import { userBaseFor } from "./python-user-base.ts";
import type { SandboxRequest } from "./request.ts";
import type { Sandbox } from "./sandbox.ts";
import { system } from "./systems/current.ts";

/** The variables that a process keeps. All but PATH are for Windows. */
const KEPT_VARIABLES = ["PATH", "PATHEXT", "SystemRoot", "ComSpec", "LOCALAPPDATA"];

/** What the basic level leaves open on this system. */
export function basicLevelRisks(): string {
  const memory = system.limitsMemory ? "" : ", and only the heaps of Node and Java are limited";
  return `a hostile agent can read profiles and your files, use the network and signal other processes${memory}`;
}

/** Node's permission flags stop mistakes, not attacks. Their names differ between releases. */
function permissionFlags({ folder, visiblePaths }: SandboxRequest, writable: readonly string[]): string[] {
  const known = (flag: string): boolean => process.allowedNodeEnvironmentFlags.has(flag);
  return [
    known("--permission") ? "--permission" : "--experimental-permission",
    ...[...new Set([folder, ...visiblePaths, ...writable])].map((path) => `--allow-fs-read=${path}`),
    ...writable.map((path) => `--allow-fs-write=${path}`),
    ...["--allow-worker", "--allow-net"].filter(known),
    "--disable-warning=ExperimentalWarning",
    "--disable-warning=SecurityWarning",
  ];
}

/** For a host without bubblewrap: a clean environment, Node's permission flags and limits on resources. */
export function basicSandbox(workspace: string): Sandbox {
  const kept = Object.fromEntries(KEPT_VARIABLES.map((name) => [name, process.env[name]]));
  return {
    level: "basic",
    async prepare(request) {
      const file = await system.findExecutable(request);
      const isOwnNode =
        file !== null && basename(file).startsWith("node") && realPath(file) === realPath(process.execPath);
      const userBase = await userBaseFor(file, request, kept);
      return {
        sharesNetwork: true,
        memory: request.limits.memory,
        launch(endpoint) {
          if (file === null) return null;
          const temporary = mkdtempSync(join(workspace, "tmp-"));
          const flags = isOwnNode ? permissionFlags(request, [temporary, endpoint?.storage ?? []].flat()) : [];
          return {
            command: [...system.limitsPrefix(request), file, ...flags, ...request.command.slice(1)],
            cwd: request.startInTemporary ? temporary : request.folder,
            env: {
              ...kept,
              ...runtimeSettings(request),
              ...{ HOME: temporary, TMPDIR: temporary, TEMP: temporary, TMP: temporary },
              PYTHONUSERBASE: userBase,
              PYTHONUTF8: "1",
              ...request.env,
              ...endpoint?.variables(endpoint),
            },
            childless: isOwnNode && request.runtime !== "detect",
            temporary,
          };
        },
      };
    },
  };
}
