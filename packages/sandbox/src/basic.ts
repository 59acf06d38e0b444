import { mkdtempSync } from "node:fs";
import { basename, join } from "node:path";
import { runtimeSettings, ulimits } from "./limits.ts";
import { realPath } from "./paths.ts";
import type { SandboxRequest } from "./request.ts";
import { findRuntime, pythonUserBase } from "./runtime.ts";
import type { Sandbox } from "./sandbox.ts";

/** What Windows itself needs of the environment. */
const KEPT_VARIABLES = ["PATH", "PATHEXT", "SystemRoot", "ComSpec"];

/** What the basic level leaves open on this system. */
export function unprotected(): string {
  const memory = process.platform === "linux" ? "" : ", and only the heaps of Node and Java are limited";
  return `a hostile agent can read profiles and your files, use the network and signal other processes${memory}`;
}

/** Node's permission flags stop mistakes, not attacks. Their names differ between releases. */
function permissionFlags({ folder }: SandboxRequest, temporary: string): string[] {
  const known = (flag: string): boolean => process.allowedNodeEnvironmentFlags.has(flag);
  return [
    known("--permission") ? "--permission" : "--experimental-permission",
    `--allow-fs-read=${folder}`,
    `--allow-fs-read=${temporary}`,
    `--allow-fs-write=${temporary}`,
    ...["--allow-worker", "--allow-net"].filter(known),
    "--disable-warning=ExperimentalWarning",
    "--disable-warning=SecurityWarning",
  ];
}

/** For a host without bubblewrap: a clean environment, Node's permission flags and limits on resources. */
export function basicSandbox(memory: number, workspace: string): Sandbox {
  const windows = process.platform === "win32";
  const kept = Object.fromEntries(KEPT_VARIABLES.map((name) => [name, process.env[name]]));
  return {
    level: "basic",
    async confine(program) {
      const [command, ...args] = program.command as [string, ...string[]];
      const shell = windows ? [] : ["/bin/sh", "-c", `${ulimits(memory, program, false)}; exec "$@"`, "sh"];
      const file = windows ? command : (await findRuntime(command, program.folder)).executable;
      const isOwnNode =
        file !== null && basename(file).startsWith("node") && realPath(file) === realPath(process.execPath);
      return {
        sharesNetwork: true,
        memory,
        launch({ url, token, socket }) {
          if (file === null) return null;
          const temporary = mkdtempSync(join(workspace, "tmp-"));
          return {
            command: [...shell, file, ...(isOwnNode ? permissionFlags(program, temporary) : []), ...args],
            env: {
              ...kept,
              ...runtimeSettings(memory, program),
              ...{ HOME: temporary, TMPDIR: temporary, TEMP: temporary, TMP: temporary },
              PYTHONUSERBASE: pythonUserBase(),
              PYTHONUTF8: "1",
              ...{ ARENA_URL: url!, ARENA_TOKEN: token, ARENA_SOCKET: socket ?? undefined },
            },
            temporary,
          };
        },
      };
    },
  };
}
