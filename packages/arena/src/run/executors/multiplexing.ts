// Plays many sessions at once in each set of processes, where all of a session's agents offer that.
// A job is still one process for each seat, so there are never more processes at work than without sharing.

import { setImmediate } from "node:timers/promises";
import type { Plan } from "../../plan/plan.ts";
import type { SessionRecord } from "../../session/result.ts";
import { type Channel, SharedLink } from "../../session/shared-link.ts";
import type { SessionSpec } from "../../session/spec.ts";
import type { Job, SessionExecutor } from "./executor.ts";
import type { LocalExecutor, SeatLease } from "./local.ts";
import { type QueuedJob, SessionQueue } from "./session-queue.ts";
import { MOST_AT_ONCE, SharingPolicy } from "./sharing-policy.ts";

/** How many sessions are looked through for those with the same agents. */
const LOOKAHEAD = 2048;

interface SharedProcess {
  readonly program: number;
  readonly shared: SharedLink;
}

export class MultiplexingExecutor implements SessionExecutor {
  /** It grows when agents first turn out to offer several sessions. */
  capacity: number;
  private readonly policy: SharingPolicy;
  private readonly queue = new SessionQueue();
  /** The session with which each busy job began. */
  private readonly busyJobs = new Set<QueuedJob>();
  /** False until the first session has its processes, whose hellos may widen the choice for the other jobs. */
  private hasLeased = false;
  private sharedSessions = 0;
  private wake = (): void => {};

  constructor(
    plan: Plan,
    private readonly local: LocalExecutor,
    private readonly jobs: number,
  ) {
    this.capacity = jobs;
    this.policy = new SharingPolicy(plan);
  }

  onChange(wake: () => void): void {
    this.wake = wake;
  }

  play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    return new Promise((resolve, reject) => {
      this.queue.add({ job, signal, resolve, reject, group: this.policy.groupOf(job.spec) });
      this.dispatch();
    });
  }

  private dispatch(): void {
    while (this.busyJobs.size < (this.hasLeased ? this.jobs : 1)) {
      // A session that is to be played again goes first, since persistent data may make others wait for it.
      const next = this.queue.take(null) ?? this.takeForIdlePrograms() ?? this.queue.take();
      if (!next) return;
      this.busyJobs.add(next);
      void this.playFrom(next)
        .catch(next.reject)
        .finally(() => {
          this.busyJobs.delete(next);
          this.dispatch();
        });
    }
  }

  /** A program that plays in two jobs needs more processes, each of which must start and warm up. */
  private takeForIdlePrograms(): QueuedJob | undefined {
    const programsOf = ({ job }: QueuedJob): number[] => job.spec.seats.map((seat) => this.policy.programOf(seat));
    const busy = new Set([...this.busyJobs].flatMap(programsOf));
    return this.queue.takeWhere((queued) => !programsOf(queued).some((program) => busy.has(program)));
  }

  private openAllJobs(): void {
    if (this.hasLeased) return;
    this.hasLeased = true;
    this.dispatch();
  }

  /** Plays the session, and with it the waiting ones that its processes can take. */
  private async playFrom(first: QueuedJob): Promise<void> {
    const { job, signal, group } = first;
    if (group === null || !this.policy.mayShare(job.spec)) {
      this.openAllJobs();
      return first.resolve(await this.local.play(job, signal));
    }
    const leases = await this.local.lease(job.spec);
    const offers = leases.map(({ link }) => link.hello.sessions ?? 1);
    for (const [seat, { link }] of leases.entries()) {
      if (link.connected && offers[seat] === 1)
        this.policy.stopSharing(job.spec.seats[seat]!, "it does not offer more");
    }
    const width = Math.min(MOST_AT_ONCE, ...offers);
    if (width > 1 && this.capacity === this.jobs) {
      this.capacity = Math.max(LOOKAHEAD, 2 * this.jobs * MOST_AT_ONCE);
      this.wake();
      await setImmediate();
    }
    this.openAllJobs();
    const worthSharing = this.queue.has(group) && this.fairShare(1) > 1 && leases.every(({ link }) => link.isUsable);
    if (width > 1 && worthSharing) await this.playShared(first, leases, width);
    else first.resolve(await this.local.playWith(leases, job, signal));
  }

  /** An even share of the sessions for one job, so that a small tournament still uses every core. */
  private fairShare(taken: number): number {
    return Math.ceil((this.queue.size + this.sharedSessions + taken) / this.jobs);
  }

  private async playShared(first: QueuedJob, leases: readonly SeatLease[], width: number): Promise<void> {
    const processes = leases.map(({ link }, seat) => ({
      program: this.policy.programOf(first.job.spec.seats[seat]!),
      shared: new SharedLink(link),
    }));
    let playing = 0;
    let spoiled = false;
    await new Promise<void>((done) => {
      const start = (queued: QueuedJob): void => {
        playing++;
        this.sharedSessions++;
        void this.playOne(queued, processes).then((counts) => {
          playing--;
          this.sharedSessions--;
          spoiled ||= !counts;
          refill();
          if (playing === 0) done();
        });
      };
      const refill = (): void => {
        while (!spoiled && playing < Math.min(width, this.fairShare(0))) {
          const next = this.queue.take(first.group);
          if (!next) return;
          start(next);
        }
      };
      start(first);
      refill();
    });
    for (const { shared } of processes) shared.close();
    for (const lease of leases) lease.release();
  }

  /**
   * False when the session did not count. After a fault it is queued again, to be played alone. That goes for a fault
   * of the host too, which the load of many sessions may have caused.
   */
  private async playOne(queued: QueuedJob, processes: readonly SharedProcess[]): Promise<boolean> {
    const { job, signal } = queued;
    const seated = this.seat(job.spec, processes);
    const links = seated.map((shared) => shared.openChannel());
    try {
      const played = await this.local.referee(job, links, signal);
      if (!this.chargeFaults(job.spec, links)) {
        this.policy.completed(job.spec);
        queued.resolve(this.local.recordOf(job.spec, played));
        return true;
      }
    } catch (error) {
      if (!this.chargeFaults(job.spec, links)) {
        queued.reject(error);
        return false;
      }
    } finally {
      for (const [seat, link] of links.entries()) seated[seat]!.closeChannel(link);
    }
    this.queue.add({ ...queued, group: null });
    this.dispatch();
    return false;
  }

  /** A different process for each seat. */
  private seat({ seats }: SessionSpec, processes: readonly SharedProcess[]): SharedLink[] {
    const free = [...processes];
    return seats.map((seat) => {
      const at = free.findIndex(({ program }) => program === this.policy.programOf(seat));
      return free.splice(at, 1)[0]!.shared;
    });
  }

  /** Counts each seat's fault against its program's sharing, never against its score. Says whether there was any. */
  private chargeFaults({ seats }: SessionSpec, links: readonly Channel[]): boolean {
    let any = false;
    for (const [seat, link] of links.entries()) {
      if (link.lateReplies.finishOverdue) link.fail({ kind: "timeout", message: 'it did not answer "finish" in time' });
      if (!link.fault && !link.reportedLate) continue;
      any = true;
      if (!link.fault?.ofHost) this.policy.spoiled(seats[seat]!, link.reportedLate || link.fault?.kind === "timeout");
    }
    return any;
  }
}
