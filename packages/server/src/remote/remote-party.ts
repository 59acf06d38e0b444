import { WELCOME } from "@arena/core/session/limits";
import { type Fault, Link, type Transport } from "@arena/core/session/link";
import type { ArenaMessage, Hello } from "@arena/protocol-schema";
import { Outbox } from "@arena/protocol-schema/resume";
import { drawToken, hashToken } from "../tokens.ts";
import type { Line } from "./connection.ts";

/** How long a dropped connection that is in no session can still be resumed, to collect its last `finish`. */
const LINGER_MS = 30_000;
const ANSWERS = { start: "ready", turn: "act", finish: "finished" } as const;

/** One of a competitor's connections. If it is resumable, it outlives the socket that carries it. */
export class RemoteParty implements Transport {
  readonly link: Link;
  /** Of the secret that resumes it. */
  readonly hash: string;
  /** Whether a session has it. */
  seated = false;
  private line: Line | null = null;
  private readonly outbox: Outbox<ArenaMessage> | null;
  private received = 0;
  /** The answer that it owes. That answer also shows that the outbox has arrived, up to `through`. */
  private owed: { type: string; key: string | number; through: number } | null = null;
  /** How many times `finish` has gone unanswered so far. */
  private savesDue = 0;
  private linger: NodeJS.Timeout | undefined;

  constructor(
    hello: Hello,
    line: Line,
    private readonly heartbeat: number,
    private readonly changed: (party: RemoteParty) => void,
  ) {
    const secret = drawToken();
    this.link = new Link({ ...hello, token: "" }, this);
    this.hash = hashToken(secret);
    this.outbox = hello.resumable ? new Outbox() : null;
    this.attach(line);
    line.send({ ...WELCOME, heartbeat, ...(this.outbox && { secret }) });
  }

  /** Whether it is connected, and has done nothing wrong. */
  get present(): boolean {
    return this.line !== null && this.link.isUsable;
  }

  send(message: ArenaMessage): void {
    this.outbox?.add(message);
    if (message.type === "finish") this.savesDue++;
    if (message.type === "start" || message.type === "turn" || message.type === "finish") {
      const key = message.type === "turn" ? message.id : message.session;
      this.owed = { type: ANSWERS[message.type], key, through: this.outbox?.count ?? 0 };
    }
    this.line?.send(message);
  }

  close(code: string, message: string): void {
    clearTimeout(this.linger);
    this.detach()?.socket.close(code, message);
    this.changed(this);
  }

  /** Ends it for good. A session that it is in counts that as a disconnection. */
  dismiss(code: string, message: string): void {
    this.link.disconnect({ kind: "disconnect", message });
    this.close(code, message);
  }

  /** Moves it to a new line, and sends what the agent lacks. False when the agent's count cannot be right. */
  resume(line: Line, received: number): boolean {
    const missed = this.outbox?.since(received);
    if (!missed) return false;
    this.detach()?.socket.close("replaced", "another connection has resumed this one, with its secret");
    clearTimeout(this.linger);
    this.link.pendingDisconnect = null;
    this.attach(line);
    line.send({ ...WELCOME, heartbeat: this.heartbeat, received: this.received });
    for (const message of missed) line.send(message);
    this.changed(this);
    return true;
  }

  /** Its session is over. */
  release(): void {
    this.seated = false;
    this.review();
  }

  private attach(line: Line): void {
    this.line = line;
    line.excused = () => this.seated && this.owed !== null;
    line.awaitsSave = () => this.savesDue > 0;
    line.open({
      value: (value) => this.receive(value),
      undecodable: (fault) => {
        this.link.fail(fault);
        this.review();
      },
      lost: (fault) => this.drop(fault),
    });
  }

  private detach(): Line | null {
    const { line } = this;
    if (line) line.socket.listener = null;
    this.line = null;
    return line;
  }

  private receive(value: unknown): void {
    const { type, id, session } = (value ?? {}) as Record<string, unknown>;
    if (this.owed && type === this.owed.type && (type === "act" ? id : session) === this.owed.key) {
      this.outbox?.forgetBefore(this.owed.through);
      this.owed = null;
    }
    if (type === "finished") this.savesDue--;
    this.received++;
    this.link.receive(value);
    if (this.link.fault) this.review();
  }

  private drop(fault: Fault): void {
    const { left } = this.detach()!;
    if (!this.outbox || left || fault.kind !== "disconnect") this.link.disconnect(fault);
    else
      this.link.pendingDisconnect = {
        ...fault,
        message: "its connection dropped, and was not resumed within the turn limit",
      };
    this.review();
  }

  /** Outside a session, a party that failed is closed, and one that dropped is kept for a while. */
  private review(): void {
    const { fault } = this.link;
    clearTimeout(this.linger);
    if (!this.seated && fault) this.link.close(fault.kind, fault.message);
    else if (!this.seated && !this.line) this.linger = setTimeout(() => this.link.close("done", ""), LINGER_MS).unref();
    this.changed(this);
  }
}
