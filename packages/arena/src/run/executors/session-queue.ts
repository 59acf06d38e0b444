import type { SessionRecord } from "../../session/result.ts";
import type { Job } from "./executor.ts";

/** A job that has been accepted and has no result yet. */
export interface QueuedJob {
  readonly job: Job;
  readonly signal: AbortSignal;
  /** The same for sessions that the same processes can play. Null for a session that is to be played alone. */
  readonly group: string | null;
  readonly resolve: (record: SessionRecord) => void;
  readonly reject: (error: unknown) => void;
}

/** Waiting jobs, which can be taken in order of arrival or by their group. */
export class SessionQueue {
  private readonly all = new Set<QueuedJob>();
  private readonly groups = new Map<string | null, Set<QueuedJob>>();

  get size(): number {
    return this.all.size;
  }

  add(queued: QueuedJob): void {
    this.all.add(queued);
    this.groups.set(queued.group, (this.groups.get(queued.group) ?? new Set()).add(queued));
  }

  has(group: string | null): boolean {
    return this.groups.has(group);
  }

  /** The oldest job of the first group for which it passes the test. */
  takeWhere(test: (queued: QueuedJob) => boolean): QueuedJob | undefined {
    for (const [group, [oldest]] of this.groups) if (test(oldest!)) return this.take(group);
    return undefined;
  }

  /** The oldest job of the group, or of all. One whose run has been stopped is rejected and passed over. */
  take(group?: string | null): QueuedJob | undefined {
    for (const queued of (group === undefined ? this.all : this.groups.get(group)) ?? []) {
      const members = this.groups.get(queued.group)!;
      this.all.delete(queued);
      members.delete(queued);
      if (members.size === 0) this.groups.delete(queued.group);
      if (!queued.signal.aborted) return queued;
      queued.reject(queued.signal.reason);
    }
    return undefined;
  }
}
