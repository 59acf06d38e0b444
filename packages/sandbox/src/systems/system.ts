import type { Bubblewrap, Unavailable } from "../bubblewrap/detect.ts";
import type { Reaper } from "../reaper.ts";
import type { SandboxRequest } from "../request.ts";
import type { UsageReader } from "../usage.ts";

/** All that the sandbox does differently from one operating system to another. */
export interface OperatingSystem {
  readonly hasUnixSockets: boolean;
  /** Whether a child is started in a process group of its own. */
  readonly hasProcessGroups: boolean;
  /** Whether the memory limit binds every program, and not only the heaps of Node and Java. */
  readonly limitsMemory: boolean;
  /** Commands that install a runtime, for a message to suggest. */
  readonly installers: Readonly<Record<"python3" | "java", string>>;
  /** Whether a launch finds a command's file by itself. If not, it needs `findExecutable`'s even without a sandbox. */
  readonly launchFindsCommands: boolean;
  findBubblewrap(): Promise<Bubblewrap | Unavailable>;
  /** The file that the request's command runs; null when there is none. */
  findExecutable(request: Pick<SandboxRequest, "command" | "folder">): Promise<string | null>;
  /** The words to put before a command so that it runs under the kernel's limits on resources. */
  limitsPrefix(request: SandboxRequest): string[];
  /** Signals a child and, where the system can, all that it started. Throws when none of them is left. */
  signalTree(pid: number, signal: NodeJS.Signals, childless?: boolean): void;
  /** Null where usage cannot be measured. `listProcesses` gives the processes' folders in /proc. */
  usageReader(listProcesses: () => string[]): UsageReader | null;
  startReaper(workspace: string): Reaper;
  /**
   * A path that leads to this very folder until it is released, whatever is renamed or linked meanwhile. Throws for a
   * link. A system without the full sandbox gives the path back, since an agent there can reach every file anyway.
   */
  pinFolder(path: string | Buffer): { readonly path: string | Buffer; release(): void };
  /** Removes a folder that an agent has filled, however deep it is and whatever its permissions. Never rejects. */
  removeTree(path: string): Promise<void>;
}
