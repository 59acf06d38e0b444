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
import type { Job, Player } from "./executor.ts";

/** A link on loan for one session. */
export interface Seated {
  readonly link: Link;
  /** Whether this host launched it, and so can launch another. */
  readonly launched: boolean;
  release(): void;
}

/** Finds the occupant of a seat. With `unused`, a launched process must be one that has never played. */
export type Usher = (seat: SeatSpec, unused: boolean, spec: SessionSpec) => Promise<Seated>;

/** Seats the plan's agents as processes on this host. */
export function launchingUsher(plan: Plan, host: Host): Usher {
  const reuse = plan.isolation.processes === "reuse";
  return async ({ entrant }, unused) => {
    const { source, name } = plan.entrants[entrant]!;
    const program = await host.prepare(source, name);
    const link = await host.pool.acquire(program, unused || !reuse);
    return { link, launched: true, release: () => host.pool.release(link, reuse || link.sessions === 0) };
  };
}

export interface LocalPlayerOptions {
  readonly usher: Usher;
  readonly clock: Clock;
  /** How many sessions negotiate at once. */
  readonly jobs: number;
  /** How many more may start their processes meanwhile. */
  readonly ahead?: number;
  /** Without it, profiles are analysed on this thread. */
  readonly analyse?: Analyser;
  /** Called as each session begins. */
  readonly watch?: (spec: SessionSpec, links: readonly Link[]) => Observer | undefined;
}

/** A kept process that fails before it says a word broke down after its last session, which changes no score. */
function failedBetweenSessions({ conclusion, parties }: Played, seated: readonly Seated[]): boolean {
  const offender = conclusion.violation && parties[conclusion.violation.seat]!;
  return offender !== null && seated[offender.seat]!.launched && offender.link.sessions > 1 && !offender.spoke;
}

/** Referees sessions on this thread. */
export function createLocalPlayer({ usher, clock, jobs, ahead = 0, analyse, watch }: LocalPlayerOptions): Player {
  const measurer = new Measurer();
  const lane = pLimit(jobs);

  async function referee({ spec, recall }: Job, links: readonly Link[], signal: AbortSignal): Promise<Played> {
    const memories = await Promise.all(
      links.map(({ historySent }, seat) => (spec.seats[seat]!.store === null ? null : recall(seat, historySent))),
    );
    signal.throwIfAborted();
    memories.forEach((memory, seat) => {
      if (memory?.kind === "standard") links[seat]!.historySent.set(memory.store, memory.from + memory.sessions.length);
    });
    return new Referee(spec, links, { clock, signal, observer: watch?.(spec, links) }).play(memories);
  }

  async function play(job: Job, signal: AbortSignal, unused = false): Promise<SessionRecord> {
    const { spec } = job;
    const arrivals = await Promise.allSettled(spec.seats.map((seat) => usher(seat, unused, spec)));
    const seated = arrivals.flatMap((arrival) => (arrival.status === "fulfilled" ? [arrival.value] : []));
    const links = seated.map(({ link }) => link);
    try {
      for (const arrival of arrivals) if (arrival.status === "rejected") throw arrival.reason;
      const played = await lane(referee, job, links, signal);
      if (played.conclusion.ending === "aborted") signal.throwIfAborted();
      // What an agent printed before its last message is in its pipe by now, but perhaps only since the loop last
      // polled. It polls again between two immediates.
      await setImmediate();
      await setImmediate();
      if (analyse) await measurer.prepare(spec, analyse);
      if (!failedBetweenSessions(played, seated)) return recordOf(spec, played, measurer);
      log.info({ session: spec.index, violation: played.conclusion.violation }, "a kept process had broken down");
      for (const link of links) link.meter?.collect();
    } finally {
      for (const each of seated) each.release();
    }
    return play(job, signal, true);
  }

  return { capacity: jobs + ahead, play };
}
