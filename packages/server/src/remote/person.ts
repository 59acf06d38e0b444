import type { SeatLease } from "@arena/core/run/executors/local";
import { WELCOME } from "@arena/core/session/limits";
import { Link } from "@arena/core/session/link";
import type { Bid } from "@arena/domain";
import type { ActionEvent, ArenaMessage, Finish, Start, Turn } from "@arena/protocol-schema";
import type { RemoteConnection } from "./connection.ts";

/** The messages that a person has been sent in one attempt at the session. */
interface SessionState {
  readonly link: Link;
  readonly history: ActionEvent[];
  /** Elicited bids whose rank has not arrived yet. */
  readonly questions: Bid[];
  readonly answered: Set<string>;
  start?: Start;
  turn?: Turn & { readonly askedAt: number };
  finish?: Finish;
}

const DONE = ["done", "the session is over"] as const;

/** A person's seat. A page loses its state on reload, so every new connection is sent the whole session so far. */
export class Person {
  private connection: RemoteConnection | null = null;
  private state: SessionState | null = null;
  private over = false;

  constructor(
    readonly agent: string,
    private readonly changed: () => void,
  ) {}

  get present(): boolean {
    return this.connection !== null;
  }

  connect(connection: RemoteConnection, heartbeat: number): void {
    this.close("replaced", "this seat has been opened somewhere else");
    this.connection = connection;
    connection.open({
      value: (value) => this.receive(value),
      undecodable: (fault) => connection.socket.drop(fault),
      lost: () => this.leave(),
    });
    const { link, start, history = [], turn, finish } = this.state ?? {};
    if (link) link.pendingDisconnect = null;
    const { askedAt, ...open } = turn ?? { askedAt: 0 };
    const turnSecondsLeft = turn && Math.max(start!.turnLimit - (performance.now() - askedAt) / 1000, 0);
    connection.send({ ...WELCOME, heartbeat, turnSecondsLeft });
    if (start) connection.send(start);
    if (history.length > 0) connection.send({ type: "events", events: history });
    if (turn) connection.send(open as Turn);
    if (finish) connection.send(finish);
    if (this.over) this.close(...DONE);
    this.changed();
  }

  takeSeat(): SeatLease {
    const wire = { send: (message: ArenaMessage) => this.send(message), close() {} };
    const link = new Link({ type: "hello", token: "", live: true }, wire);
    this.state = { link, history: [], questions: [], answered: new Set() };
    return { link, launched: false, release: () => this.release() };
  }

  /** Records an action of the person's own that the referee has accepted. */
  acted(event: ActionEvent): void {
    this.state?.history.push(event);
  }

  close(code: string, message: string): void {
    const { connection } = this;
    this.leave();
    connection?.socket.close(code, message);
  }

  private leave(): void {
    if (this.connection) this.connection.socket.listener = null;
    this.connection = null;
    if (this.state)
      this.state.link.pendingDisconnect = { kind: "disconnect", message: "the person left, and did not return" };
  }

  /** A session that was stopped is played again from its start. */
  private release(): void {
    this.over = (this.state?.finish?.ending ?? "aborted") !== "aborted";
    if (this.over) this.close(...DONE);
    else this.state = null;
  }

  private send(message: ArenaMessage): void {
    const state = this.state!;
    if (message.type === "start") state.start = message;
    if (message.type === "events") state.history.push(...message.events);
    if (message.type === "turn") state.turn = { ...message, askedAt: performance.now() };
    if (message.type === "finish") Object.assign(state, { finish: message, turn: undefined });
    const profile = state.start?.profile;
    if (message.type === "ranked" && profile?.kind === "uncertain") {
      const bid = state.questions.shift()!;
      if (String(profile.ranking[message.position]) !== String(bid)) profile.ranking.splice(message.position, 0, bid);
    }
    this.connection?.send(message);
  }

  /** A reloaded page answers `start` again, and a button may be clicked twice. Neither is a violation. */
  private receive(value: unknown): void {
    const { state } = this;
    if (!state?.start) return;
    const { type, id, bid } = (value ?? {}) as { type?: string; id?: number; bid?: Bid };
    if (type === "act") {
      if (!state.turn || id !== state.turn.id) return;
      state.turn = undefined;
    } else if (type === "ready" || type === "finished") {
      if (state.answered.has(type)) return;
      state.answered.add(type);
    } else if (type === "elicit") {
      state.questions.push(bid!);
    }
    state.link.receive(value);
  }
}
