import type { Address } from "./address.ts";

/** What to run in a sandbox, what it may see, and what it may use. */
export interface SandboxRequest {
  readonly command: readonly string[];
  /**
   * What the command needs of this machine.
   * - `detect`: whatever interpreter and libraries the command leads to.
   * - `node`: only the Node that runs this process, which must be the command's first word.
   * - `minimal-node`: likewise, for a small trusted script. It starts sooner, since it gets no runtime settings, no
   *   files in /etc, and no port where it has a Unix socket.
   */
  readonly runtime: "detect" | "node" | "minimal-node";
  /** A relative command is looked for here. It is the working directory, unless `startInTemporary` is set. */
  readonly folder: string;
  /** Start in the private temporary folder, which is writable. */
  readonly startInTemporary?: boolean;
  /** Files and folders to show read-only, besides the system and the runtime. */
  readonly visiblePaths: readonly string[];
  /** Folders that it may change. Only for a trusted tool, since nothing limits how much it writes there. */
  readonly writablePaths?: readonly string[];
  /**
   * What to hide inside all that is shown. It may depend on the real paths that the runtime needs, of which
   * `projectPaths` are the folders of editable Python installs.
   */
  hiddenPaths(runtimePaths: readonly string[], projectPaths: readonly string[]): PathFilter;
  /** Variables to add to the sandbox's own, or to replace them. */
  readonly env?: Environment;
  readonly limits: {
    /** Megabytes, for all its processes together. */
    readonly memory: number;
    readonly network: boolean;
    /** What it may connect to without `network`. Only a sandbox with a network of its own keeps it to these. */
    readonly addresses?: readonly Address[];
  };
}

interface PathFilter {
  /** Real paths, which need not exist yet. */
  readonly hidden: readonly string[];
  hides(path: string): boolean;
}

export type Environment = Readonly<Record<string, string | undefined>>;

interface Addresses {
  /** A port on the loopback address. */
  readonly port: number | null;
  /** The path of a Unix socket. */
  readonly socket: string | null;
  /** A folder that this process alone may change. The caller limits how much it writes there. */
  readonly storage?: string;
}

/** Where the caller listens for one sandboxed process. */
export interface Endpoint extends Addresses {
  /** The process is known to use the socket, so a sandbox with a network of its own need not open the port there. */
  readonly usesSocket?: boolean;
  /** The variables that tell the process where to connect, given the addresses as they appear inside the sandbox. */
  variables(inside: Addresses): Environment;
}
