import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { RunError } from "@arena/text/errors";
import type { Address } from "./address.ts";
import { basicLevelRisks, basicSandbox } from "./basic.ts";
import { UNBOUNDED_TEMPORARY } from "./bubblewrap/detect.ts";
import { bubblewrapSandbox } from "./bubblewrap/sandbox.ts";
import type { Endpoint, Environment, SandboxRequest } from "./request.ts";
import { system } from "./systems/current.ts";

export type SandboxLevel = "os" | "basic" | "off";

/** How to start one process of a command. */
export interface Launch {
  readonly command: readonly string[];
  readonly cwd: string;
  /** The whole environment. */
  readonly env: Environment;
  /** Whether bubblewrap writes its status to descriptor 3. */
  readonly reportsStatus?: boolean;
  /** The file with the system call filter, to open as descriptor 4. */
  readonly filter?: string;
  /**
   * The listeners that the process will open inside the sandbox and send out over descriptor 5, in order: the
   * endpoint's port, or one whose connections go on to an address.
   */
  readonly listeners?: readonly ("endpoint" | Address)[];
  /** Whether the process is unable to start others. */
  readonly childless?: boolean;
  /** A folder to remove once the process has ended. */
  readonly temporary?: string;
}

/** A command whose sandbox has been worked out, and which can be launched any number of times. */
export interface SandboxedCommand {
  /** Whether it can reach the machine's loopback address. If so, its endpoint needs a port there. */
  readonly sharesNetwork: boolean;
  /** Megabytes. Null when it runs without any limit. */
  readonly memory: number | null;
  /** Null when its command is no file that can be run. Without an endpoint, it has nothing to connect to. */
  launch(endpoint?: Endpoint): Launch | null;
}

export interface Sandbox {
  readonly level: SandboxLevel;
  prepare(request: SandboxRequest): Promise<SandboxedCommand>;
}

function noSandbox(workspace: string): Sandbox {
  return {
    level: "off",
    async prepare(request) {
      const { folder, startInTemporary, env } = request;
      const file = system.launchFindsCommands ? request.command[0]! : await system.findExecutable(request);
      return {
        sharesNetwork: true,
        memory: null,
        launch(endpoint) {
          if (file === null) return null;
          const temporary = startInTemporary ? mkdtempSync(join(workspace, "tmp-")) : undefined;
          const variables = { PYTHONHASHSEED: "0", ...process.env, ...env, ...endpoint?.variables(endpoint) };
          return { command: [file, ...request.command.slice(1)], cwd: temporary ?? folder, env: variables, temporary };
        },
      };
    },
  };
}

/** The strongest sandbox that this machine has, within what was asked for. `workspace` is a private folder. */
export async function openSandbox(
  wanted: "auto" | "os" | "off",
  workspace: string,
  warn: (message: string) => void,
): Promise<Sandbox> {
  if (wanted === "off") return noSandbox(workspace);
  const found = await system.findBubblewrap();
  if ("path" in found) {
    if (!found.limitsTmpfs) warn(`${UNBOUNDED_TEMPORARY.problem}; ${UNBOUNDED_TEMPORARY.remedy}`);
    return bubblewrapSandbox(found, workspace);
  }
  if (wanted === "os") throw new RunError(`--sandbox os cannot be had: ${found.problem}; ${found.remedy}`);
  warn(`${found.problem}, so ${basicLevelRisks()}; see "arena doctor"`);
  return basicSandbox(workspace);
}
