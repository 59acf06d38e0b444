import { setImmediate } from "node:timers/promises";
import { log } from "@arena/system/log";
import pLimit, { type LimitFunction } from "p-limit";
import type { Host } from "../../agents/host.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Clock } from "../../session/clock.ts";
import type { Link } from "../../session/link.ts";
import { type Analyser, Measurer } from "../../session/measures.ts";
import { recordOf } from "../../session/record.ts";
import { type Observer, type Played, Referee } from "../../session/referee.ts";
import type { SessionRecord } from "../../session/result.ts";
import type { SeatSpec, SessionSpec } from "../../session/spec.ts";
import { NO_FILES } from "../../session/stored-files.ts";
import type { Job, SessionExecutor } from "./executor.ts";
import { SessionSlots } from "./session-slots.ts";

/** A link that is held for one session, and then released. */
export interface SeatLease {
  readonly link: Link;
  /** Whether this host launched it, and so can launch another. */
  readonly launched: boolean;
  release(): void;
}

/** Provides the party for a seat. With `unused`, a launched process must be one that has never played. */
export type SeatProvider = (seat: SeatSpec, unused: boolean, spec: SessionSpec) => Promise<SeatLease>;

/** Seats the plan's agents as processes on this host. */
export function launchingSeatProvider(plan: Plan, host: Host): SeatProvider {
  const reuse = plan.isolation.processes === "reuse";
  const launching = new WeakMap<SessionSpec, Promise<unknown>>();
  const provide: SeatProvider = async ({ entrant, store }, unused, { rules }) => {
    const { source, name } = plan.entrants[entrant]!;
    const code = await host.prepare(source, name);
    const program =
      store !== null && rules.persistence === "files" ? host.storage.attach(code, store, rules.storage) : code;
    const link = await host.pool.acquire(program, unused || !reuse);
    return { link, launched: true, release: () => host.pool.release(link, reuse || link.sessions === 0) };
  };
  return (seat, unused, spec) => {
    if (!("seconds" in spec.rules.deadline)) return provide(seat, unused, spec);
    // A timed session has one core, so its parties start one after another and leave the other sessions theirs.
    const lease = (launching.get(spec) ?? Promise.resolve()).then(() => provide(seat, unused, spec));
    launching.set(
      spec,
      lease.catch(() => {}),
    );
    return lease;
  };
}

export interface LocalExecutorOptions {
  readonly seatProvider: SeatProvider;
  readonly clock: Clock;
  /** How many sessions negotiate at once. */
  readonly jobs: number;
  /** How many more may start their processes meanwhile. */
  readonly prelaunch?: number;
  /** Without it, profiles are analysed on this thread. */
  readonly analyse?: Analyser;
  /** Called as each session begins. */
  readonly watch?: (spec: SessionSpec, links: readonly Link[]) => Observer | undefined;
}

/**
 * Whether a reused process failed before its first message. It then broke after its last session, so this one is
 * replayed.
 */
function failedBetweenSessions({ conclusion, parties }: Played, leases: readonly SeatLease[]): boolean {
  const offender = conclusion.violation && parties[conclusion.violation.seat]!;
  return offender !== null && leases[offender.seat]!.launched && offender.link.sessions > 1 && !offender.spoke;
}

/** Sets the contents of each seat's folder. An agent that prevents it gets a fault, which the referee then finds. */
async function loadFolders({ loadFiles }: Job, links: readonly Link[]): Promise<void> {
  for (const [seat, link] of links.entries()) {
    const fault = await link.storage?.load((since) => loadFiles?.(seat, since) ?? NO_FILES);
    if (fault) link.fail(fault);
  }
}

/** Referees sessions on this thread, each with processes of its own. */
export class LocalExecutor implements SessionExecutor {
  readonly capacity: number;
  private readonly measurer = new Measurer();
  private readonly slots = new SessionSlots();
  private readonly limit: LimitFunction;

  constructor(private readonly options: LocalExecutorOptions) {
    this.capacity = options.jobs + (options.prelaunch ?? 0);
    this.limit = pLimit(options.jobs);
  }

  async play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    return this.playWith(await this.lease(job.spec), job, signal);
  }

  /** A party for every seat. If one cannot be had, the others are released. */
  async lease(spec: SessionSpec, unused = false): Promise<SeatLease[]> {
    const leases = await this.slots.take(() => this.leaseSeats(spec, unused));
    let held = leases.length;
    return leases.map((lease) => ({
      ...lease,
      release: () => {
        lease.release();
        if (--held === 0) this.slots.release();
      },
    }));
  }

  private async leaseSeats(spec: SessionSpec, unused: boolean): Promise<SeatLease[]> {
    const attempts = await Promise.allSettled(spec.seats.map((seat) => this.options.seatProvider(seat, unused, spec)));
    const leases = attempts.flatMap((attempt) => (attempt.status === "fulfilled" ? [attempt.value] : []));
    const failed = attempts.find((attempt) => attempt.status === "rejected");
    if (!failed) return leases;
    for (const each of leases) each.release();
    throw failed.reason;
  }

  /** Plays the session with these parties, and releases them. */
  async playWith(leases: readonly SeatLease[], job: Job, signal: AbortSignal): Promise<SessionRecord> {
    const { spec } = job;
    const links = leases.map(({ link }) => link);
    try {
      const played = await this.limit(() => this.referee(job, links, signal));
      // Output that an agent printed before its last message may still be unread in its pipe. The event loop polls
      // for I/O between two immediates.
      await setImmediate();
      await setImmediate();
      if (this.options.analyse) await this.measurer.prepare(spec, this.options.analyse);
      if (!failedBetweenSessions(played, leases)) return this.recordOf(spec, played);
      log.info({ session: spec.index, violation: played.conclusion.violation }, "a kept process had broken down");
      for (const link of links) link.meter?.collect();
    } finally {
      for (const each of leases) each.release();
    }
    return this.playWith(await this.lease(spec, true), job, signal);
  }

  async referee(job: Job, links: readonly Link[], signal: AbortSignal): Promise<Played> {
    const { clock, watch } = this.options;
    const { spec, loadMemory } = job;
    const hasFiles = spec.rules.persistence === "files";
    if (hasFiles) await loadFolders(job, links);
    const memories = await Promise.all(
      links.map(({ historySent }, seat) =>
        hasFiles || spec.seats[seat]!.store === null ? null : loadMemory(seat, historySent),
      ),
    );
    signal.throwIfAborted();
    memories.forEach((memory, seat) => {
      if (memory?.kind === "standard") links[seat]!.historySent.set(memory.store, memory.from + memory.sessions.length);
    });
    const played = await new Referee(spec, links, { clock, signal, observer: watch?.(spec, links) }).play(memories);
    if (played.conclusion.ending === "aborted") signal.throwIfAborted();
    return played;
  }

  recordOf(spec: SessionSpec, played: Played): SessionRecord {
    return recordOf(spec, played, this.measurer);
  }
}
