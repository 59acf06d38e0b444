import { MOST_AT_ONCE } from "../sharing-policy.ts";

const WINDOW_MS = 1000;

/**
 * How many jobs a worker holds at once. Sessions can share processes only if it holds many, but a job that it holds is
 * lost to the other workers. So it holds as many as it finished in the last second.
 */
export class Prefetch {
  private readonly finishedAt: number[] = [];

  constructor(private readonly jobs: number) {}

  /** `capacity` is the executor's. */
  afterSession(capacity: number, now = performance.now()): number {
    const most = Math.min(capacity, 2 * this.jobs * MOST_AT_ONCE);
    this.finishedAt.push(now);
    while (this.finishedAt.length > most || this.finishedAt[0]! < now - WINDOW_MS) this.finishedAt.shift();
    return Math.max(this.jobs, this.finishedAt.length);
  }
}
