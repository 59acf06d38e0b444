import { LIMITS, MEGABYTE } from "./limits.ts";
import { memoryOf, pageBytes, type Usage } from "./usage.ts";

export const POLL_MS = 50;
/** A process that has no request and uses no CPU is polled only once in this many intervals. */
const IDLE_POLLS = 10;
/** The share of a core that the processes may use, with a request and without, and the milliseconds they may go over it. */
const WITH_REQUEST = { share: 1, burst: 1000 };
const WITHOUT_REQUEST = { share: 0.1, burst: 30 };
/** CPU time that paused processes may still use. More means that they keep sending themselves SIGCONT. */
const MOST_WHILE_PAUSED_MS = 1000;

/** The processes of one sandbox, as the monitor handles them. */
interface MonitoredProcesses {
  /** Null when it cannot be measured. With `knownOnly`, a process that began since the last poll may be missed. */
  usage(knownOnly: boolean): Usage | null;
  signal(name: "SIGSTOP" | "SIGCONT"): void;
  killForViolation(fault: { readonly kind: "resource"; readonly message: string }): void;
}

/**
 * Enforces one sandbox's limits, and pauses it when it takes CPU time that others may need. It polls at intervals, so
 * `requestSent` and `replyReceived` only set fields.
 */
export class ResourceMonitor {
  /** Whether the caller is waiting for a reply. The launch counts as the first request. */
  private awaited = true;
  private requestedSincePoll = true;
  private paused = false;
  private overrun = 0;
  private whilePaused = 0;
  private idlePolls = 0;
  private lastPoll: { at: number; cpu: number };
  private cpu: number | null = null;
  private collected = 0;
  private last: Usage | null = null;
  private held = { pages: -1, bytes: 0 };

  /** Without `memory`, it only measures. */
  constructor(
    private readonly processes: MonitoredProcesses,
    private readonly memory: number | null,
    now: number,
  ) {
    this.lastPoll = { at: now, cpu: 0 };
  }

  requestSent(): void {
    if (this.paused && this.overrun <= WITH_REQUEST.burst) this.resume();
    this.awaited = this.requestedSincePoll = true;
  }

  replyReceived(): void {
    this.awaited = false;
  }

  /** The seconds of CPU time since the last call: up to now, or with `recentWillDo` up to the last poll. */
  collect(recentWillDo = false): number | null {
    if (!recentWillDo) this.measure(true);
    if (this.cpu === null) return null;
    const seconds = (this.cpu - this.collected) / 1000;
    this.collected = this.cpu;
    return seconds;
  }

  /** How many threads it had when it was last measured. */
  get threads(): number {
    return this.last?.threads ?? 0;
  }

  /** The bytes that it held when it was last measured, or null. They are read anew only if its size has changed. */
  heldMemory(): number | null {
    if (!this.last) return null;
    const { pages } = this.last;
    if (Math.abs(pages - this.held.pages) > pages / 50) this.held = { pages, bytes: memoryOf(this.last, Infinity) };
    return this.held.bytes;
  }

  /** To be called every `POLL_MS`. */
  poll(now: number): void {
    const requested = this.awaited || this.requestedSincePoll;
    this.requestedSincePoll = this.awaited;
    if (!requested && this.idlePolls++ > IDLE_POLLS && this.idlePolls % IDLE_POLLS !== 0) return;
    const usage = this.measure(false);
    if (!usage || this.memory === null) return;
    const used = this.cpu! - this.lastPoll.cpu;
    if (requested || used > 0) this.idlePolls = 0;
    this.throttle(used, now - this.lastPoll.at, requested);
    this.lastPoll = { at: now, cpu: this.cpu! };
    const excess = this.exceededLimit(usage, this.memory);
    if (excess) this.processes.killForViolation({ kind: "resource", message: excess });
  }

  private measure(knownOnly: boolean): Usage | null {
    const usage = this.processes.usage(knownOnly);
    this.last = usage ?? this.last;
    // The total can fall, since /proc forgets the CPU time of a child that ended without being waited for.
    if (usage) this.cpu = Math.max(this.cpu ?? 0, usage.cpu);
    return usage;
  }

  private throttle(used: number, elapsed: number, requested: boolean): void {
    const allowed = requested ? WITH_REQUEST : WITHOUT_REQUEST;
    this.whilePaused = this.paused ? this.whilePaused + used : 0;
    this.overrun = Math.max(this.overrun + used - elapsed * (this.paused ? 1 : allowed.share), 0);
    if (this.overrun > allowed.burst && used > 0) {
      this.paused = true;
      this.processes.signal("SIGSTOP");
    } else if (this.paused && this.awaited && this.overrun <= WITH_REQUEST.burst) {
      this.resume();
    }
  }

  private resume(): void {
    this.paused = false;
    this.processes.signal("SIGCONT");
  }

  private exceededLimit(usage: Usage, memory: number): string | null {
    const { processes, threads } = LIMITS;
    if (usage.processes > processes) return `it ran more than ${processes} processes`;
    if (usage.threads > threads) return `it ran more than ${threads} threads`;
    if (this.whilePaused > MOST_WHILE_PAUSED_MS) return "it kept running while it was paused";
    const limit = memory * MEGABYTE;
    const tooLarge = usage.pages * pageBytes() > limit && memoryOf(usage, limit) > limit;
    return tooLarge ? `it used more than ${memory} MB of memory` : null;
  }
}
