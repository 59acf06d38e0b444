import type { SeatLease } from "@arena/core/run/executors/local";
import type { Hello } from "@arena/protocol-schema";
import { log } from "@arena/system/log";
import type { Limits } from "../options.ts";
import { holderOf } from "../tokens.ts";
import type { Line } from "./connection.ts";
import { RemoteParty } from "./remote-party.ts";

/** Why a connection is turned away: the code and the message of its `error`. */
export type Denial = readonly [code: string, message: string];

/** One competitor's connections. */
class Team {
  readonly parties = new Set<RemoteParty>();
  readonly present = new Set<RemoteParty>();
  /** The one that has waited longest comes first. */
  readonly idle = new Set<RemoteParty>();
  /** At n: when it last stopped having more than n connections. */
  readonly fellTo: number[] = [];
  lastSeen: Date | null = null;

  update(party: RemoteParty): void {
    if (party.link.isClosed) this.parties.delete(party);
    if (party.present) this.present.add(party);
    else if (this.present.delete(party)) {
      this.fellTo[this.present.size] = performance.now();
      this.lastSeen = new Date();
    }
    if (party.present && !party.seated) this.idle.add(party);
    else this.idle.delete(party);
  }
}

/** Where competitors' connections wait for sessions. All runs draw on it. */
export class Lobby {
  /** Told whenever a seat may have become fillable: a competitor's, or else a person's. */
  readonly watchers = new Set<(competitor?: string) => void>();
  private readonly teams = new Map<string, Team>();

  constructor(private readonly limits: Limits) {}

  join(id: string, hello: Hello, line: Line): Denial | null {
    const team = this.teams.get(id) ?? new Team();
    this.teams.set(id, team);
    const { maxConnections, heartbeat } = this.limits;
    if (team.parties.size >= maxConnections) {
      const dropped = [...team.parties].find(({ present, seated }) => !present && !seated);
      if (!dropped) return ["too-many-connections", `a competitor may have ${maxConnections} connections; close one`];
      dropped.link.close("done", "");
    }
    const changed = (party: RemoteParty): void => {
      const had = team.present.size;
      team.update(party);
      const connections = team.present.size;
      if (Math.min(had, connections) === 0 && had !== connections) {
        log.info({ competitor: id }, had === 0 ? "a competitor is connected" : "a competitor is no longer connected");
      }
      this.announce(id);
    };
    const party = new RemoteParty(hello, line, heartbeat, changed);
    team.parties.add(party);
    changed(party);
    return null;
  }

  resume(id: string, { secret, received }: NonNullable<Hello["resume"]>, line: Line): Denial | null {
    if (holderOf(secret, this.teams.get(id)?.parties ?? [])?.resume(line, received)) return null;
    return ["cannot-resume", "no connection can be resumed with that secret and count; say hello without resume"];
  }

  /** Lends an idle connection for one session. */
  take(id: string): SeatLease | null {
    const team = this.teams.get(id);
    const [party] = team?.idle ?? [];
    if (!team || !party) return null;
    party.seated = true;
    team.update(party);
    return { link: party.link, launched: false, release: () => party.release() };
  }

  present(id: string): number {
    return this.teams.get(id)?.present.size ?? 0;
  }

  idle(id: string): number {
    return this.teams.get(id)?.idle.size ?? 0;
  }

  /** Since when, by `performance.now`, it has had fewer than this many connections; never, if it has them now. */
  shortSince(id: string, needed: number): number {
    return this.present(id) >= needed ? Number.POSITIVE_INFINITY : (this.teams.get(id)?.fellTo[needed - 1] ?? 0);
  }

  lastSeen(id: string): string | null {
    return (this.present(id) > 0 ? new Date() : this.teams.get(id)?.lastSeen)?.toISOString() ?? null;
  }

  get connections(): number {
    return [...this.teams.values()].reduce((sum, { present }) => sum + present.size, 0);
  }

  announce(competitor?: string): void {
    for (const watcher of this.watchers) watcher(competitor);
  }

  dismiss(id: string, ...[code, message]: Denial): void {
    for (const party of this.teams.get(id)?.parties ?? []) party.dismiss(code, message);
  }

  close(...denial: Denial): void {
    for (const id of this.teams.keys()) this.dismiss(id, ...denial);
  }
}
