import { MEGABYTE, PARTY_LIMITS } from "./limits.ts";
import { isBusy, memoryOf, pageBytes, type Usage } from "./usage.ts";

export const ROUND_MS = 50;
/** A process that has been asked nothing and has done nothing is looked at only every so many rounds. */
const QUIET_ROUNDS = 10;
/** The share of a core that a party may use, and by how many milliseconds it may run ahead of that. */
const ASKED = { share: 1, ahead: 1000 };
const UNASKED = { share: 0.1, ahead: 30 };
/** CPU time that a paused party may still be seen to use. More means that it keeps waking itself. */
const MOST_WHILE_PAUSED_MS = 1000;

/** A party's processes, as the warden handles them. */
export interface Ward {
  /** Null when that cannot be seen. With `known`, a process that began since the last look may be missed. */
  usage(known: boolean): Usage | null;
  signal(name: "SIGSTOP" | "SIGCONT"): void;
  convict(fault: { readonly kind: "resource"; readonly message: string }): void;
}

/**
 * Holds one party to its limits, and pauses it when it takes CPU time that its opponents may need. It works by looking
 * at intervals, so a turn costs it three assignments.
 */
export class Warden {
  /** Whether the arena is waiting for the party, as it is from the launch until hello. */
  private awaited = true;
  private askedThisRound = true;
  private paused = false;
  private ahead = 0;
  private whilePaused = 0;
  private quiet = 0;
  private seen: { at: number; cpu: number };
  private cpu: number | null = null;
  private collected = 0;
  private cpuWhenAsked = 0;

  /** Without `memory`, it only measures. */
  constructor(
    private readonly ward: Ward,
    private readonly memory: number | null,
    now: number,
  ) {
    this.seen = { at: now, cpu: 0 };
  }

  asked(): void {
    if (this.paused && this.ahead <= ASKED.ahead) this.resume();
    this.awaited = this.askedThisRound = true;
    this.cpuWhenAsked = this.cpu ?? 0;
  }

  /** Whether it is still at work on what it was asked, and has not had this much CPU time for it. */
  deprived(seconds: number): boolean {
    const usage = this.measure(true);
    return usage !== null && this.cpu! - this.cpuWhenAsked < seconds * 1000 && isBusy(usage);
  }

  answered(): void {
    this.awaited = false;
  }

  /** The seconds of CPU time since the last call. */
  collect(): number | null {
    this.measure(true);
    if (this.cpu === null) return null;
    const seconds = (this.cpu - this.collected) / 1000;
    this.collected = this.cpu;
    return seconds;
  }

  /** To be called every `ROUND_MS`. */
  inspect(now: number): void {
    const asked = this.awaited || this.askedThisRound;
    this.askedThisRound = this.awaited;
    if (!asked && this.quiet++ > QUIET_ROUNDS && this.quiet % QUIET_ROUNDS !== 0) return;
    const usage = this.measure(false);
    if (!usage || this.memory === null) return;
    const used = this.cpu! - this.seen.cpu;
    if (asked || used > 0) this.quiet = 0;
    this.pace(used, now - this.seen.at, asked);
    this.seen = { at: now, cpu: this.cpu! };
    const excess = this.excessOf(usage, this.memory);
    if (excess) this.ward.convict({ kind: "resource", message: excess });
  }

  private measure(known: boolean): Usage | null {
    const usage = this.ward.usage(known);
    // A child that nobody waited for takes its time with it.
    if (usage) this.cpu = Math.max(this.cpu ?? 0, usage.cpu);
    return usage;
  }

  private pace(used: number, elapsed: number, asked: boolean): void {
    const allowed = asked ? ASKED : UNASKED;
    this.whilePaused = this.paused ? this.whilePaused + used : 0;
    this.ahead = Math.max(this.ahead + used - elapsed * (this.paused ? 1 : allowed.share), 0);
    if (this.ahead > allowed.ahead && used > 0) {
      this.paused = true;
      this.ward.signal("SIGSTOP");
    } else if (this.paused && this.awaited && this.ahead <= ASKED.ahead) {
      this.resume();
    }
  }

  private resume(): void {
    this.paused = false;
    this.ward.signal("SIGCONT");
  }

  private excessOf(usage: Usage, memory: number): string | null {
    const { processes, threads } = PARTY_LIMITS;
    if (usage.processes > processes) return `it ran more than ${processes} processes`;
    if (usage.threads > threads) return `it ran more than ${threads} threads`;
    if (this.whilePaused > MOST_WHILE_PAUSED_MS) return "it kept running while it was paused";
    const limit = memory * MEGABYTE;
    const tooLarge = usage.pages * pageBytes() > limit && memoryOf(usage, limit) > limit;
    return tooLarge ? `it used more than ${memory} MB of memory` : null;
  }
}
