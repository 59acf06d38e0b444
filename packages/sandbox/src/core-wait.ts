import { isRunnable, runnableTimes, type Usage } from "./usage.ts";

/** The kernel forgets a thread that has ended, so a `CoreWait` should be sampled about this often. */
export const SAMPLE_MS = 200;
/** However long the processes wait for a core, a time limit runs out after this many times its length. */
export const MOST_STRETCH = 20;

/**
 * Measures, from its creation on, how long a sandbox's processes were kept waiting for a core by others. That is the
 * time for which their busiest thread was runnable, less the CPU time of all their threads. So sleeping, computing
 * and waiting behind their own threads all count as their own time.
 */
export class CoreWait {
  private readonly startedAt = performance.now();
  private progressAt = this.startedAt;
  private threads: ReturnType<typeof runnableTimes>;
  private readonly cpuAtStart: number;
  private cpu = 0;
  private runnable = 0;
  private running = 0;

  /** `usage` gives null when the processes cannot be measured; then all time is their own. */
  constructor(private readonly usage: () => Usage | null) {
    const first = usage();
    this.threads = first ? runnableTimes(first) : new Map();
    this.cpuAtStart = first?.cpu ?? 0;
  }

  /** The milliseconds since its creation that were not spent waiting for a core. */
  ownTime(): number {
    const usage = this.usage();
    const now = performance.now();
    const elapsed = now - this.startedAt;
    if (usage && this.sample(usage)) this.progressAt = now;
    // The kernel adds a wait to its account only once the thread runs again.
    const stillWaiting = usage && this.progressAt < now && isRunnable(usage) ? now - this.progressAt : 0;
    const wanted = Math.min(this.runnable + stillWaiting, elapsed);
    return elapsed - Math.max(wanted - Math.max(this.running, this.cpu), 0);
  }

  /** Returns whether any thread has run since the last sample. */
  private sample(usage: Usage): boolean {
    const before = this.running + this.cpu;
    const threads = runnableTimes(usage);
    let longest = 0;
    for (const [thread, { running, waiting }] of threads) {
      const last = this.threads.get(thread) ?? { running: 0, waiting: 0 };
      longest = Math.max(longest, running - last.running + waiting - last.waiting);
      this.running += Math.max(running - last.running, 0);
    }
    this.threads = threads;
    this.runnable += longest;
    // Unlike `running`, this includes the threads and children that began and ended between two samples.
    this.cpu = Math.max(this.cpu, usage.cpu - this.cpuAtStart);
    return this.running + this.cpu > before;
  }
}
