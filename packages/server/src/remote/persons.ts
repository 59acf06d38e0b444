import type { RunRecord, Runs } from "../runs/runs.ts";
import { holderOf } from "../tokens.ts";
import type { Line } from "./connection.ts";
import type { Denial, Lobby } from "./lobby.ts";
import { Person } from "./person.ts";

/** How long after its end a session can still be opened from its invitation. */
const REMEMBERED_MS = 3600_000;

/** The seats that persons have been invited to. */
export class Persons {
  private readonly byRun = new Map<string, Map<number, Person>>();

  constructor(
    private readonly runs: Runs,
    private readonly lobby: Lobby,
    private readonly heartbeat: number,
  ) {}

  /** By seat. */
  of({ id, invitations }: RunRecord): ReadonlyMap<number, Person> {
    const changed = (): void => this.lobby.announce();
    const seats =
      this.byRun.get(id) ?? new Map(invitations.map(({ seat, agent }) => [seat, new Person(agent, changed)]));
    if (seats.size > 0) this.byRun.set(id, seats);
    return seats;
  }

  join(secret: string, line: Line): Denial | null {
    const invitations = this.runs.own().flatMap((run) => run.invitations.map((each) => ({ ...each, run })));
    const { run, seat = 0 } = holderOf(secret, invitations) ?? {};
    if (!run) return ["bad-token", "the token is unknown or has been revoked; ask the organiser for yours"];
    if (run.status === "finished" && !this.byRun.has(run.id)) return ["done", "the session is over"];
    this.of(run).get(seat)!.connect(line, this.heartbeat);
    return null;
  }

  forget(id: string, ...[code, message]: Denial | []): void {
    for (const person of this.byRun.get(id)?.values() ?? []) person.close(code ?? "done", message ?? "the run is gone");
    this.byRun.delete(id);
  }

  forgetLater(id: string): void {
    if (this.byRun.has(id)) setTimeout(() => this.forget(id), REMEMBERED_MS).unref();
  }

  close(...denial: Denial): void {
    for (const id of this.byRun.keys()) this.forget(id, ...denial);
  }
}
