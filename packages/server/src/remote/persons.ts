import type { RunRecord, Runs } from "../runs/runs.ts";
import { holderOf } from "../tokens.ts";
import type { RemoteConnection } from "./connection.ts";
import type { ConnectionRefusal, Lobby } from "./lobby.ts";
import { Person } from "./person.ts";

/** How long after its end a session can still be opened from its invitation. */
const KEEP_AFTER_END_MS = 3600_000;

export interface InvitedSeat {
  readonly run: Pick<RunRecord, "id" | "invitations" | "status">;
  readonly seat: number;
}

/** The seats that persons have been invited to. */
export class Persons {
  private readonly byRun = new Map<string, Map<number, Person>>();

  constructor(
    private readonly runs: Runs,
    private readonly lobby: Lobby,
    private readonly heartbeat: number,
  ) {}

  /** By seat. */
  of({ id, invitations }: InvitedSeat["run"]): ReadonlyMap<number, Person> {
    const changed = (): void => this.lobby.notifyWatchers();
    const seats =
      this.byRun.get(id) ?? new Map(invitations.map(({ seat, agent }) => [seat, new Person(agent, changed)]));
    if (seats.size > 0) this.byRun.set(id, seats);
    return seats;
  }

  /** The seat that a secret opens in a run that has been stored. */
  seatOf(secret: string): InvitedSeat | undefined {
    const invitations = this.runs.own().flatMap((run) => run.invitations.map((each) => ({ ...each, run })));
    return holderOf(secret, invitations);
  }

  join({ run, seat }: InvitedSeat, connection: RemoteConnection): ConnectionRefusal | null {
    if (run.status === "finished" && !this.byRun.has(run.id)) return ["done", "the session is over"];
    this.of(run).get(seat)!.connect(connection, this.heartbeat);
    return null;
  }

  forget(id: string, ...[code, message]: ConnectionRefusal | []): void {
    for (const person of this.byRun.get(id)?.values() ?? []) person.close(code ?? "done", message ?? "the run is gone");
    this.byRun.delete(id);
  }

  forgetLater(id: string): void {
    if (this.byRun.has(id)) setTimeout(() => this.forget(id), KEEP_AFTER_END_MS).unref();
  }

  close(...refusal: ConnectionRefusal): void {
    for (const id of this.byRun.keys()) this.forget(id, ...refusal);
  }
}
