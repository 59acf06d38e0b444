// Decides whether a process failed because the host was short of threads or memory. Only the kernel's figures count,
// never what the agent printed or how it chose to exit.
import type { HostResources } from "@arena/sandbox/host-resources";
import type { ProcessEnd } from "@arena/sandbox/process-tree";
import { isRunnable, type Usage } from "@arena/sandbox/usage";
import { RunError } from "@arena/text/errors";

/** An ordinary runtime starts with fewer threads than this, the sandbox's own processes included. */
export const THREADS_TO_START = 32;
/** A runtime adds threads a few at a time, as Node does its pool of four. */
const THREADS_TO_GROW = 8;
/** Node waits for ever when it cannot start its threads. A start that stands still for this many checks is given up. */
const STUCK_CHECKS = 10;
const NO_THREADS = "the host is short of processes and threads; lower --jobs, or raise its limit, such as ulimit -u";

/** The host had too few threads or too little memory for a process. Fewer sessions at once may fit. */
export class ShortageError extends RunError {}

/** The evidence about one process. */
export class ShortageEvidence {
  /** The fewest threads that the host had for it while it started. Its own count as available, so it cannot lower this. */
  private leastRoom = Infinity;
  private progress = { cpu: 0, checks: 0 };

  constructor(private readonly resources: Pick<HostResources, "threadsLeft" | "claimMemoryKill">) {}

  watchStart(ownThreads: number): void {
    this.leastRoom = Math.min(this.leastRoom, this.resources.threadsLeft() + ownThreads);
  }

  /** To be called at intervals until the process says hello, with a way to measure it. */
  explainStuckStart(timedOut: boolean, measure: () => Usage | null): ShortageError | null {
    if (this.leastRoom >= THREADS_TO_START) return null;
    const usage = measure();
    const cpu = usage?.cpu ?? 0;
    const checks = !usage || cpu > this.progress.cpu || isRunnable(usage) ? 0 : this.progress.checks + 1;
    this.progress = { cpu, checks };
    return timedOut || checks >= STUCK_CHECKS ? new ShortageError(NO_THREADS) : null;
  }

  /** `threads` is how many the process had when it was last seen. They are free again now. */
  explainEnd(end: ProcessEnd, connected: boolean, threads: number): ShortageError | null {
    if (end.kind === "bad-command") return null;
    if (end.kind === "exit" && end.killed && this.resources.claimMemoryKill()) {
      return new ShortageError(
        "the host is short of memory, and its kernel killed a process; lower --jobs or --memory",
      );
    }
    this.watchStart(0);
    const isShort = connected
      ? this.resources.threadsLeft() < Math.min(threads + THREADS_TO_GROW, THREADS_TO_START)
      : this.leastRoom < THREADS_TO_START;
    return isShort ? new ShortageError(NO_THREADS) : null;
  }
}
