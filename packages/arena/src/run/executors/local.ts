import { setImmediate } from "node:timers/promises";
import { log } from "@arena/system/log";
import pLimit from "p-limit";
import type { Host } from "../../agents/host.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Clock } from "../../session/clock.ts";
import type { Link } from "../../session/link.ts";
import { type Analyser, Measurer } from "../../session/measures.ts";
import { recordOf } from "../../session/record.ts";
import { type Observer, type Played, Referee } from "../../session/referee.ts";
import type { SessionRecord } from "../../session/result.ts";
import type { SeatSpec, SessionSpec } from "../../session/spec.ts";
import type { Job, SessionExecutor } from "./executor.ts";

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
  return async ({ entrant }, unused) => {
    const { source, name } = plan.entrants[entrant]!;
    const program = await host.prepare(source, name);
    const link = await host.pool.acquire(program, unused || !reuse);
    return { link, launched: true, release: () => host.pool.release(link, reuse || link.sessions === 0) };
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

/** Referees sessions on this thread. */
export function createLocalExecutor({
  seatProvider,
  clock,
  jobs,
  prelaunch = 0,
  analyse,
  watch,
}: LocalExecutorOptions): SessionExecutor {
  const measurer = new Measurer();
  const limit = pLimit(jobs);

  async function referee({ spec, loadMemory }: Job, links: readonly Link[], signal: AbortSignal): Promise<Played> {
    const memories = await Promise.all(
      links.map(({ historySent }, seat) => (spec.seats[seat]!.store === null ? null : loadMemory(seat, historySent))),
    );
    signal.throwIfAborted();
    memories.forEach((memory, seat) => {
      if (memory?.kind === "standard") links[seat]!.historySent.set(memory.store, memory.from + memory.sessions.length);
    });
    return new Referee(spec, links, { clock, signal, observer: watch?.(spec, links) }).play(memories);
  }

  async function play(job: Job, signal: AbortSignal, unused = false): Promise<SessionRecord> {
    const { spec } = job;
    const attempts = await Promise.allSettled(spec.seats.map((seat) => seatProvider(seat, unused, spec)));
    const leases = attempts.flatMap((attempt) => (attempt.status === "fulfilled" ? [attempt.value] : []));
    const links = leases.map(({ link }) => link);
    try {
      for (const attempt of attempts) if (attempt.status === "rejected") throw attempt.reason;
      const played = await limit(referee, job, links, signal);
      if (played.conclusion.ending === "aborted") signal.throwIfAborted();
      // Output that an agent printed before its last message may still be unread in its pipe. The event loop polls
      // for I/O between two immediates.
      await setImmediate();
      await setImmediate();
      if (analyse) await measurer.prepare(spec, analyse);
      if (!failedBetweenSessions(played, leases)) return recordOf(spec, played, measurer);
      log.info({ session: spec.index, violation: played.conclusion.violation }, "a kept process had broken down");
      for (const link of links) link.meter?.collect();
    } finally {
      for (const each of leases) each.release();
    }
    return play(job, signal, true);
  }

  return { capacity: jobs + prelaunch, play };
}
