import { MOST_CONCEALMENT_BIDS } from "../session/concealment.ts";

/** Limits on one connection's traffic. All sessions share the arena's thread, so one agent could otherwise slow the rest. */
export const TRAFFIC_LIMITS = {
  /** Frames that answer nothing, pings included: this many at once, and so many more each second. */
  spareFrames: 1000,
  spareFramesPerSecond: 100,
  /** Beyond this the arena reads more slowly, on the sender's own clock. */
  bytesPerSecond: 16 * 1024 * 1024,
  /** In one message, apart from what it saves. `finished` has room for its estimates besides. */
  values: 100_000,
  fragments: 2048,
  unreadBytes: 4 * 1024 * 1024,
} as const;

/** A smaller frame is not worth reading the clock for, and cannot hold too many values. */
export const LARGE_FRAME_BYTES = 16 * 1024;
const BURST_MS = 500;

/** Counts a connection's frames. It is a token bucket, to which each message sent adds a token, so replies never empty it. */
export class Traffic {
  private spare: number = TRAFFIC_LIMITS.spareFrames;
  private refilledAt = performance.now();
  private readUntil = Number.NEGATIVE_INFINITY;

  sent(): void {
    if (this.spare < TRAFFIC_LIMITS.spareFrames) this.spare++;
  }

  /** False when this frame is one too many. */
  received(): boolean {
    if (--this.spare >= 0) return true;
    const now = performance.now();
    const earned = ((now - this.refilledAt) / 1000) * TRAFFIC_LIMITS.spareFramesPerSecond;
    this.spare += Math.min(earned, TRAFFIC_LIMITS.spareFrames);
    this.refilledAt = now;
    return this.spare >= 0;
  }

  /** For how many milliseconds to stop reading after a frame of this size. */
  delayAfter(bytes: number): number {
    const now = performance.now();
    this.readUntil = Math.max(this.readUntil, now - BURST_MS) + (bytes / TRAFFIC_LIMITS.bytesPerSecond) * 1000;
    return Math.max(this.readUntil - now, 0);
  }
}

function remainingBudget(value: unknown, budget: number): number {
  let left = budget - 1;
  if (typeof value !== "object" || value === null) return left;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    left = remainingBudget(item, left);
    if (left < 0) break;
  }
  return left;
}

/** Checked before the schema: zod reports every wrong value, which for a million takes seconds and gigabytes. */
export function hasTooManyValues(message: unknown): boolean {
  const isFinished = (message as { type?: unknown } | null)?.type === "finished";
  if (!isFinished) return remainingBudget(message, TRAFFIC_LIMITS.values) < 0;
  return remainingBudget({ ...(message as object), save: null }, TRAFFIC_LIMITS.values + MOST_CONCEALMENT_BIDS) < 0;
}
