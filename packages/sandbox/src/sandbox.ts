import { RunError } from "@arena/text/errors";
import { basicSandbox, unprotected } from "./basic.ts";
import { bubblewrapSandbox } from "./bubblewrap.ts";
import type { Endpoint, SandboxRequest } from "./request.ts";
import { findBubblewrap } from "./support.ts";

export type SandboxLevel = "os" | "basic" | "off";

/** How to start one process of a program. */
export interface Launch {
  readonly command: readonly string[];
  /** The whole environment. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Whether bubblewrap reports on descriptor 3. */
  readonly reports?: boolean;
  /** A file to open as descriptor 4. */
  readonly filter?: string;
  /** Whether the process will send the arena the listener behind its ARENA_URL, over descriptor 5. */
  readonly handsOver?: boolean;
  /** A folder to remove once the process has ended. */
  readonly temporary?: string;
}

/** A program, and the terms on which it runs. */
export interface Confinement {
  /** Whether it can reach the machine's loopback address, and anybody there can reach its port. */
  readonly sharesNetwork: boolean;
  /** Megabytes. Null when it runs without any limit. */
  readonly memory: number | null;
  /** Null when its command is no file that can be run. */
  launch(endpoint: Endpoint): Launch | null;
}

export interface Sandbox {
  readonly level: SandboxLevel;
  confine(program: SandboxRequest, network: boolean): Promise<Confinement>;
}

const noSandbox: Sandbox = {
  level: "off",
  confine: async ({ command }) => ({
    sharesNetwork: true,
    memory: null,
    launch: ({ url, token, socket }) => ({
      command,
      env: { ...process.env, ARENA_URL: url!, ARENA_TOKEN: token, ARENA_SOCKET: socket ?? undefined },
    }),
  }),
};

/** The best that this host has, within what was asked for. `workspace` is a private folder. */
export async function openSandbox(
  { sandbox, memory }: { readonly sandbox: "auto" | "os" | "off"; readonly memory: number },
  workspace: string,
  warn: (message: string) => void,
): Promise<Sandbox> {
  if (sandbox === "off") return noSandbox;
  const found = await findBubblewrap();
  if ("path" in found) return bubblewrapSandbox(found, memory, workspace);
  if (sandbox === "os") throw new RunError(`--sandbox os cannot be had: ${found.problem}; ${found.remedy}`);
  warn(`${found.problem}, so ${unprotected()}; see "arena doctor"`);
  return basicSandbox(memory, workspace);
}
