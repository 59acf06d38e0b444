import type { SeatLease } from "@arena/core/run/executors/local";
import { WELCOME } from "@arena/core/session/limits";
import { Link } from "@arena/core/session/link";
import type { Bid } from "@arena/domain";
import type { ActionEvent, ArenaMessage, Finish, Start, Turn } from "@arena/protocol-schema";
import type { Line } from "./connection.ts";

/** What a person has been told in one playing of the session. */
interface Sitting {
  readonly link: Link;
  readonly history: ActionEvent[];
  /** The bids that it has asked about, and has no answer for yet. */
  readonly questions: Bid[];
  readonly answered: Set<string>;
  start?: Start;
  turn?: Turn & { readonly askedAt: number };
  finish?: Finish;
}

const DONE = ["done", "the session is over"] as const;

/** A person's seat. A page keeps nothing over a reload, so every new connection is told the whole session so far. */
export class Person {
  private line: Line | null = null;
  private sitting: Sitting | null = null;
  private over = false;

  constructor(
    readonly agent: string,
    private readonly changed: () => void,
  ) {}

  get present(): boolean {
    return this.line !== null;
  }

  connect(line: Line, heartbeat: number): void {
    this.close("replaced", "this seat has been opened somewhere else");
    this.line = line;
    line.open({
      value: (value) => this.receive(value),
      undecodable: (fault) => line.socket.drop(fault),
      lost: () => this.leave(),
    });
    const { link, start, history = [], turn, finish } = this.sitting ?? {};
    if (link) link.pendingDisconnect = null;
    const { askedAt, ...open } = turn ?? { askedAt: 0 };
    const turnSecondsLeft = turn && Math.max(start!.turnLimit - (performance.now() - askedAt) / 1000, 0);
    line.send({ ...WELCOME, heartbeat, turnSecondsLeft });
    if (start) line.send(start);
    if (history.length > 0) line.send({ type: "events", events: history });
    if (turn) line.send(open as Turn);
    if (finish) line.send(finish);
    if (this.over) this.close(...DONE);
    this.changed();
  }

  sit(): SeatLease {
    const wire = { send: (message: ArenaMessage) => this.send(message), close() {} };
    const link = new Link({ type: "hello", token: "", live: true }, wire);
    this.sitting = { link, history: [], questions: [], answered: new Set() };
    return { link, launched: false, release: () => this.release() };
  }

  /** One of the person's own actions has counted. */
  acted(event: ActionEvent): void {
    this.sitting?.history.push(event);
  }

  close(code: string, message: string): void {
    const { line } = this;
    this.leave();
    line?.socket.close(code, message);
  }

  private leave(): void {
    if (this.line) this.line.socket.listener = null;
    this.line = null;
    if (this.sitting)
      this.sitting.link.pendingDisconnect = { kind: "disconnect", message: "the person left, and did not return" };
  }

  /** A session that was stopped is played again from its start. */
  private release(): void {
    this.over = (this.sitting?.finish?.ending ?? "aborted") !== "aborted";
    if (this.over) this.close(...DONE);
    else this.sitting = null;
  }

  private send(message: ArenaMessage): void {
    const sitting = this.sitting!;
    if (message.type === "start") sitting.start = message;
    if (message.type === "events") sitting.history.push(...message.events);
    if (message.type === "turn") sitting.turn = { ...message, askedAt: performance.now() };
    if (message.type === "finish") Object.assign(sitting, { finish: message, turn: undefined });
    const profile = sitting.start?.profile;
    if (message.type === "ranked" && profile?.kind === "uncertain") {
      const bid = sitting.questions.shift()!;
      if (String(profile.ranking[message.position]) !== String(bid)) profile.ranking.splice(message.position, 0, bid);
    }
    this.line?.send(message);
  }

  /** A reloaded page answers `start` again, and a button may be clicked twice. Neither is a violation. */
  private receive(value: unknown): void {
    const { sitting } = this;
    if (!sitting?.start) return;
    const { type, id, bid } = (value ?? {}) as { type?: string; id?: number; bid?: Bid };
    if (type === "act") {
      if (!sitting.turn || id !== sitting.turn.id) return;
      sitting.turn = undefined;
    } else if (type === "ready" || type === "finished") {
      if (sitting.answered.has(type)) return;
      sitting.answered.add(type);
    } else if (type === "elicit") {
      sitting.questions.push(bid!);
    }
    sitting.link.receive(value);
  }
}
