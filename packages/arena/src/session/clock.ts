const TICK_MS = 25;
const STALL_MS = 100;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Monotonic milliseconds that stand still while the arena itself is stalled, so that no agent pays for that. */
export interface Clock {
  now(): number;
  stop(): void;
}

export function createClock(): Clock {
  let lastSeen = performance.now();
  let stalledMs = 0;
  const now = (): number => {
    const real = performance.now();
    if (real - lastSeen > STALL_MS) stalledMs += real - lastSeen - TICK_MS;
    lastSeen = real;
    return real - stalledMs;
  };
  const ticker = setInterval(now, TICK_MS).unref();
  return { now, stop: () => clearInterval(ticker) };
}

/** Calls `onDue` once the clock passes the moment last set. Moving that moment later costs nothing, so a turn needs no timer. */
export class Alarm {
  private due = Number.POSITIVE_INFINITY;
  private armedFor = Number.POSITIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly onDue: () => void,
  ) {}

  set(due: number): void {
    this.due = due;
    if (due < this.armedFor) this.arm();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.due = this.armedFor = Number.POSITIVE_INFINITY;
  }

  private arm(): void {
    clearTimeout(this.timer);
    this.armedFor = this.due;
    const wait = Math.min(Math.max(this.due - this.clock.now(), 0), LONGEST_TIMER_MS);
    // Timers run before sockets are read. The immediate lets an answer that has already arrived count first.
    this.timer = setTimeout(() => setImmediate(() => this.check()), wait);
  }

  private check(): void {
    if (this.due === Number.POSITIVE_INFINITY) return;
    if (this.clock.now() < this.due) {
      this.arm();
    } else {
      this.cancel();
      this.onDue();
    }
  }
}
