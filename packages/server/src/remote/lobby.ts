import type { SeatLease } from "@arena/core/run/executors/local";
import type { Hello } from "@arena/protocol-schema";
import { log } from "@arena/system/log";
import type { Limits } from "../options.ts";
import { holderOf } from "../tokens.ts";
import type { RemoteConnection } from "./connection.ts";
import { RemoteParty } from "./remote-party.ts";

/** Why a connection is refused: the code and the message of its `error`. */
export type ConnectionRefusal = readonly [code: string, message: string];

/** One competitor's connections. */
class CompetitorConnections {
  readonly parties = new Set<RemoteParty>();
  readonly present = new Set<RemoteParty>();
  /** The one that has waited longest comes first. */
  readonly idle = new Set<RemoteParty>();
  /** At index n: when the number of connections last dropped to n, by `performance.now`. */
  readonly droppedToAt: number[] = [];
  lastSeen: Date | null = null;

  update(party: RemoteParty): void {
    if (party.link.isClosed) this.parties.delete(party);
    if (party.present) this.present.add(party);
    else if (this.present.delete(party)) {
      this.droppedToAt[this.present.size] = performance.now();
      this.lastSeen = new Date();
    }
    if (party.present && !party.seated) this.idle.add(party);
    else this.idle.delete(party);
  }
}

/** Where competitors' connections wait for sessions. All runs draw on it. */
export class Lobby {
  /** Called when a seat may have become fillable: with the competitor's id, or with none for a person. */
  readonly watchers = new Set<(competitor?: string) => void>();
  private readonly byCompetitor = new Map<string, CompetitorConnections>();

  constructor(private readonly limits: Limits) {}

  join(id: string, hello: Hello, connection: RemoteConnection): ConnectionRefusal | null {
    const group = this.byCompetitor.get(id) ?? new CompetitorConnections();
    this.byCompetitor.set(id, group);
    const { maxConnections, heartbeat } = this.limits;
    if (group.parties.size >= maxConnections) {
      const dropped = [...group.parties].find(({ present, seated }) => !present && !seated);
      if (!dropped) return ["too-many-connections", `a competitor may have ${maxConnections} connections; close one`];
      dropped.link.close("done", "");
    }
    const changed = (party: RemoteParty): void => {
      const had = group.present.size;
      group.update(party);
      const connections = group.present.size;
      if (Math.min(had, connections) === 0 && had !== connections) {
        log.info({ competitor: id }, had === 0 ? "a competitor is connected" : "a competitor is no longer connected");
      }
      this.notifyWatchers(id);
    };
    const party = new RemoteParty(hello, connection, heartbeat, changed);
    group.parties.add(party);
    changed(party);
    return null;
  }

  resume(
    id: string,
    { secret, received }: NonNullable<Hello["resume"]>,
    connection: RemoteConnection,
  ): ConnectionRefusal | null {
    if (holderOf(secret, this.byCompetitor.get(id)?.parties ?? [])?.resume(connection, received)) return null;
    return ["cannot-resume", "no connection can be resumed with that secret and count; say hello without resume"];
  }

  /** Lends an idle connection for one session. */
  take(id: string): SeatLease | null {
    const group = this.byCompetitor.get(id);
    const [party] = group?.idle ?? [];
    if (!group || !party) return null;
    party.seated = true;
    group.update(party);
    return { link: party.link, launched: false, release: () => party.release() };
  }

  present(id: string): number {
    return this.byCompetitor.get(id)?.present.size ?? 0;
  }

  idle(id: string): number {
    return this.byCompetitor.get(id)?.idle.size ?? 0;
  }

  /**
   * Since when, by `performance.now`, the competitor has had fewer than `needed` connections; Infinity if it has
   * enough.
   */
  lackingSince(id: string, needed: number): number {
    return this.present(id) >= needed
      ? Number.POSITIVE_INFINITY
      : (this.byCompetitor.get(id)?.droppedToAt[needed - 1] ?? 0);
  }

  lastSeen(id: string): string | null {
    return (this.present(id) > 0 ? new Date() : this.byCompetitor.get(id)?.lastSeen)?.toISOString() ?? null;
  }

  get connections(): number {
    return [...this.byCompetitor.values()].reduce((sum, { present }) => sum + present.size, 0);
  }

  notifyWatchers(competitor?: string): void {
    for (const watcher of this.watchers) watcher(competitor);
  }

  disconnect(id: string, ...[code, message]: ConnectionRefusal): void {
    for (const party of this.byCompetitor.get(id)?.parties ?? []) party.disconnect(code, message);
  }

  close(...refusal: ConnectionRefusal): void {
    for (const id of this.byCompetitor.keys()) this.disconnect(id, ...refusal);
  }
}
