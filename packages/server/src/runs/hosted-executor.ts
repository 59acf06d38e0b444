import type { Host } from "@arena/core/agents/host";
import type { Plan } from "@arena/core/plan/plan";
import { prelaunchCount } from "@arena/core/run/concurrency";
import type { Job, SessionExecutor } from "@arena/core/run/executors/executor";
import {
  LocalExecutor,
  launchingSeatProvider,
  type SeatLease,
  type SeatProvider,
} from "@arena/core/run/executors/local";
import { defaultJobs } from "@arena/core/run/lifecycle";
import { Link } from "@arena/core/session/link";
import type { Observer } from "@arena/core/session/referee";
import type { SessionRecord } from "@arena/core/session/result";
import type { SeatSpec, SessionSpec } from "@arena/core/session/spec";
import type { Lobby } from "../remote/lobby.ts";
import type { Person } from "../remote/person.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { LiveLog } from "./live-log.ts";
import { isPerson } from "./planning.ts";
import { standingMarker } from "./standing-marks.ts";

/**
 * The limit on concurrent sessions with remote parties, and on the sessions skipped in search of one that can start.
 */
const MAX_SESSIONS = 4096;
const FORFEIT_CHECK_MS = 250;

interface HostedExecutorOptions {
  readonly lobby: Lobby;
  readonly workers: WorkerPool;
  /** By seat. Only a run of one session has any. */
  readonly persons: ReadonlyMap<number, Person>;
  readonly personTurnLimit: number;
  /** Seconds after which an absent competitor forfeits. */
  readonly wait: number;
  readonly jobs: number | undefined;
  readonly signal: AbortSignal;
  readonly onTurn: () => void;
}

/** Plays a server's run: launched agents, competitors' connections and persons, all through the one referee. */
export class HostedExecutor implements SessionExecutor {
  readonly capacity: number;
  readonly lookahead = MAX_SESSIONS;
  /** By index, from a session's start until it is on disk. */
  readonly live = new Map<number, LiveLog>();
  playing = 0;
  private launching = 0;
  private readonly maxLaunching: number;
  private readonly inner: SessionExecutor;
  private readonly launch: SeatProvider;
  /** By entrant: the competitor whose connections play it. */
  private readonly remotes: (string | null)[];
  /** The competitors that a session has waited for, with the connections that it needed. */
  private readonly awaited = new Map<string, { agent: string; needed: number }>();
  private readonly since = performance.now();
  private readonly timer = setInterval(() => this.awaited.size > 0 && this.wake(), FORFEIT_CHECK_MS);
  private wake = (): void => {};
  private readonly changed = (competitor?: string): void => {
    if (competitor === undefined || this.remotes.includes(competitor)) this.wake();
  };

  constructor(
    private readonly plan: Plan,
    host: Host,
    private readonly options: HostedExecutorOptions,
  ) {
    const jobs = options.jobs ?? defaultJobs(plan);
    const mixed = plan.entrants.some(({ source }) => source.kind === "remote");
    // Runs with remote parties do not prelaunch, since that would hold a competitor's connection while its session
    // waits.
    const prelaunch = mixed ? 0 : prelaunchCount(plan, jobs);
    this.capacity = mixed ? (options.jobs ?? MAX_SESSIONS) : jobs + prelaunch;
    this.maxLaunching = jobs + prelaunch;
    this.remotes = plan.entrants.map(({ source }) =>
      source.kind === "remote" && !isPerson(source) ? source.id : null,
    );
    this.launch = launchingSeatProvider(plan, host);
    this.inner = new LocalExecutor({
      seatProvider: (seat, unused, spec) => this.provideSeat(seat, unused, spec),
      clock: host.clock,
      jobs: this.capacity - prelaunch,
      analyse: (domain, profiles) => options.workers.call("measure", domain, profiles),
      watch: (spec) => this.watch(spec),
    });
    options.lobby.watchers.add(this.changed);
  }

  onChange(wake: () => void): void {
    this.wake = wake;
  }

  canStart(spec: SessionSpec): boolean {
    const { lobby, persons } = this.options;
    let ready = !this.launches(spec) || this.launching < this.maxLaunching;
    for (const { entrant, agent } of spec.seats) {
      const id = this.remotes[entrant];
      if (!id) continue;
      const needed = this.seatsOf(spec, id);
      if (lobby.idle(id) >= needed) continue;
      if (lobby.present(id) < needed) this.awaited.set(id, { agent, needed });
      ready &&= this.msUntilForfeit(id, needed) <= 0;
    }
    return ready && (persons.size === 0 || [...persons.values()].every(({ present }) => present));
  }

  async play({ spec: given, ...loaders }: Job, signal: AbortSignal): Promise<SessionRecord> {
    const { persons, personTurnLimit } = this.options;
    const seats = given.seats.map((seat, i) => (persons.has(i) ? { ...seat, turnLimit: personTurnLimit } : seat));
    const spec = { ...given, seats };
    const launches = Number(this.launches(spec));
    this.launching += launches;
    this.playing++;
    try {
      return await this.inner.play({ spec, ...loaders }, signal);
    } finally {
      this.launching -= launches;
      this.playing--;
    }
  }

  /** Who is being waited for. `competitor` is null for a person, who never forfeits. */
  missing(): { agent: string; competitor: string | null; forfeitsAt: string | null }[] {
    const { lobby, persons } = this.options;
    const competitors = [...this.awaited].filter(([id, { needed }]) => lobby.present(id) < needed);
    return [
      ...competitors.map(([id, { agent, needed }]) => {
        const forfeitsAt = new Date(Date.now() + this.msUntilForfeit(id, needed)).toISOString();
        return { agent, competitor: id, forfeitsAt };
      }),
      ...[...persons.values()]
        .filter(({ present }) => !present)
        .map(({ agent }) => ({ agent, competitor: null, forfeitsAt: null })),
    ];
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.options.lobby.watchers.delete(this.changed);
  }

  private launches({ seats }: SessionSpec): boolean {
    return seats.some(({ entrant }) => this.plan.entrants[entrant]!.source.kind !== "remote");
  }

  private seatsOf({ seats }: SessionSpec, id: string): number {
    return seats.reduce((count, { entrant }) => count + Number(this.remotes[entrant] === id), 0);
  }

  /** Milliseconds until the competitor forfeits a session that takes this many of its connections. */
  private msUntilForfeit(id: string, needed: number): number {
    const absentSince = Math.max(this.options.lobby.lackingSince(id, needed), this.since);
    return absentSince + this.options.wait * 1000 - performance.now();
  }

  /** Takes a connection before the first await, so that the one that `canStart` saw is still idle. */
  private async provideSeat(seat: SeatSpec, unused: boolean, spec: SessionSpec): Promise<SeatLease> {
    const { lobby, persons, wait } = this.options;
    const id = this.remotes[seat.entrant];
    if (!id) return persons.get(spec.seats.indexOf(seat))?.takeSeat() ?? this.launch(seat, unused, spec);
    const needed = this.seatsOf(spec, id);
    for (;;) {
      const seated = lobby.take(id);
      if (seated) return seated;
      if (this.msUntilForfeit(id, needed) <= 0) break;
      // Only a retry gets here, since `canStart` is not asked before a retry.
      await new Promise((resolve) => setTimeout(resolve, FORFEIT_CHECK_MS));
      if (this.options.signal.aborted) throw this.options.signal.reason;
    }
    const lacked = needed > 1 ? `did not have the ${needed} connections that this session takes` : "was not connected";
    const link = Link.failed({ kind: "disconnect", message: `it ${lacked}, after a wait of ${wait} s` });
    return { link, launched: false, release() {} };
  }

  private watch(spec: SessionSpec): Observer {
    const { persons, onTurn } = this.options;
    const log = new LiveLog(spec);
    this.live.set(spec.index, log);
    const mark = standingMarker(spec);
    return (event, bid) => {
      log.add(mark({ ...event, bid }));
      persons.get(event.seat)?.acted(event);
      onTurn();
    };
  }
}
