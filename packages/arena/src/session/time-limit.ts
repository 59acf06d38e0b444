import { type CoreWait, MOST_STRETCH, SAMPLE_MS } from "@arena/sandbox/core-wait";

/** The kernel's account is first read when an answer has taken this long, so a quick turn never pays for reading it. */
export const FIRST_CHECK_MS = 50;
const SHORTEST_WAIT_MS = 20;

/** The time that a party has for one answer, in which waiting for a core does not count. Moments are the clock's. */
export class TimeLimit {
  /** The time before the measuring began, all of which counts. A party keeps at least half of a very short limit. */
  private readonly unmeasured: number;

  /** `wait` begins at `now`. Without it, as for a remote party, all time counts. */
  constructor(
    private readonly askedAt: number,
    private readonly ms: number,
    now: number,
    private readonly wait?: Pick<CoreWait, "ownTime">,
  ) {
    this.unmeasured = Math.min(now - askedAt, FIRST_CHECK_MS, ms / 2);
  }

  /** When to call this again; null once the time has run out. */
  nextCheck(now: number): number | null {
    const due = this.askedAt + this.ms;
    if (!this.wait) return now < due ? due : null;
    const left = this.ms - this.unmeasured - this.wait.ownTime();
    if (now < due) return Math.min(due, now + SAMPLE_MS);
    if (left <= 0 || now >= this.askedAt + this.ms * MOST_STRETCH) return null;
    return now + Math.min(Math.max(left, SHORTEST_WAIT_MS), SAMPLE_MS);
  }
}
