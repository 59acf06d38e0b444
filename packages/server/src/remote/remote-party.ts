import { WELCOME } from "@arena/core/session/limits";
import { type Fault, Link, type Transport } from "@arena/core/session/link";
import type { ArenaMessage, Hello } from "@arena/protocol-schema";
import { Outbox } from "@arena/protocol-schema/resume";
import { generateToken, hashToken } from "../tokens.ts";
import type { RemoteConnection } from "./connection.ts";

/** How long a dropped connection that is in no session can still be resumed, to collect its last `finish`. */
const LINGER_MS = 30_000;
const REPLY_TYPES = { start: "ready", turn: "act", finish: "finished" } as const;

/** One of a competitor's connections. If it is resumable, it outlives the socket that carries it. */
export class RemoteParty implements Transport {
  readonly link: Link;
  /** The hash of the secret that resumes this connection. */
  readonly hash: string;
  /** Whether a session is using this connection. */
  seated = false;
  private connection: RemoteConnection | null = null;
  private readonly outbox: Outbox<ArenaMessage> | null;
  private received = 0;
  /** The reply that the agent must send next. It also acknowledges the outbox's messages up to `through`. */
  private awaitedReply: { type: string; key: string | number; through: number } | null = null;
  /** How many times `finish` has gone unanswered so far. */
  private unansweredFinishes = 0;
  private linger: NodeJS.Timeout | undefined;

  constructor(
    hello: Hello,
    connection: RemoteConnection,
    private readonly heartbeat: number,
    private readonly changed: (party: RemoteParty) => void,
  ) {
    const secret = generateToken();
    this.link = new Link({ ...hello, token: "" }, this);
    this.hash = hashToken(secret);
    this.outbox = hello.resumable ? new Outbox() : null;
    this.attach(connection);
    connection.send({ ...WELCOME, heartbeat, ...(this.outbox && { secret }) });
  }

  /** Whether it is connected and has no fault. */
  get present(): boolean {
    return this.connection !== null && this.link.isUsable;
  }

  send(message: ArenaMessage): void {
    this.outbox?.add(message);
    if (message.type === "finish") this.unansweredFinishes++;
    if (message.type === "start" || message.type === "turn" || message.type === "finish") {
      const key = message.type === "turn" ? message.id : message.session;
      this.awaitedReply = { type: REPLY_TYPES[message.type], key, through: this.outbox?.count ?? 0 };
    }
    this.connection?.send(message);
  }

  close(code: string, message: string): void {
    clearTimeout(this.linger);
    this.detach()?.socket.close(code, message);
    this.changed(this);
  }

  /** Closes the connection so that it cannot be resumed. A session that is using it records a disconnection. */
  disconnect(code: string, message: string): void {
    this.link.disconnect({ kind: "disconnect", message });
    this.close(code, message);
  }

  /** Switches to a new connection and resends the missed messages. False when the `received` count is impossible. */
  resume(connection: RemoteConnection, received: number): boolean {
    const missed = this.outbox?.since(received);
    if (!missed) return false;
    this.detach()?.socket.close("replaced", "another connection has resumed this one, with its secret");
    clearTimeout(this.linger);
    this.link.pendingDisconnect = null;
    this.attach(connection);
    connection.send({ ...WELCOME, heartbeat: this.heartbeat, received: this.received });
    for (const message of missed) connection.send(message);
    this.changed(this);
    return true;
  }

  /** Makes the party available again after its session. */
  release(): void {
    this.seated = false;
    this.closeIfUnusable();
  }

  private attach(connection: RemoteConnection): void {
    this.connection = connection;
    connection.mayMissPings = () => this.seated && this.awaitedReply !== null;
    connection.awaitsSave = () => this.unansweredFinishes > 0;
    connection.open({
      value: (value) => this.receive(value),
      undecodable: (fault) => {
        this.link.fail(fault);
        this.closeIfUnusable();
      },
      lost: (fault) => this.drop(fault),
    });
  }

  private detach(): RemoteConnection | null {
    const { connection } = this;
    if (connection) connection.socket.listener = null;
    this.connection = null;
    return connection;
  }

  private receive(value: unknown): void {
    const { type, id, session } = (value ?? {}) as Record<string, unknown>;
    if (
      this.awaitedReply &&
      type === this.awaitedReply.type &&
      (type === "act" ? id : session) === this.awaitedReply.key
    ) {
      this.outbox?.forgetBefore(this.awaitedReply.through);
      this.awaitedReply = null;
    }
    if (type === "finished") this.unansweredFinishes--;
    this.received++;
    this.link.receive(value);
    if (this.link.fault) this.closeIfUnusable();
  }

  private drop(fault: Fault): void {
    const { closedNormally } = this.detach()!;
    if (!this.outbox || closedNormally || fault.kind !== "disconnect") this.link.disconnect(fault);
    else
      this.link.pendingDisconnect = {
        ...fault,
        message: "its connection dropped, and was not resumed within the turn limit",
      };
    this.closeIfUnusable();
  }

  /** Outside a session, closes a party that has a fault at once, and a dropped one after `LINGER_MS`. */
  private closeIfUnusable(): void {
    const { fault } = this.link;
    clearTimeout(this.linger);
    if (!this.seated && fault) this.link.close(fault.kind, fault.message);
    else if (!this.seated && !this.connection)
      this.linger = setTimeout(() => this.link.close("done", ""), LINGER_MS).unref();
    this.changed(this);
  }
}
