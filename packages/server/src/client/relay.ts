import type { Host } from "@arena/core/agents/host";
import type { Program } from "@arena/core/agents/program";
import type { Link } from "@arena/core/session/link";
import type { AgentMessage, ArenaMessage, Finish, Params, Start } from "@arena/protocol-schema";
import { msgpackCodec } from "@arena/protocol-schema/codec";
import { type ConnectionHandler, ReconnectingClient } from "@arena/protocol-schema/reconnect";
import { InputError, RunError } from "@arena/text/errors";
import WebSocket from "ws";
import { type Remote, unreachable } from "./api.ts";

const HANDSHAKE_MS = 30_000;

interface RelayOptions {
  readonly remote: Remote;
  readonly host: Host;
  readonly program: Program;
  /** The organiser's values for the same parameters take precedence. */
  readonly params: Params;
  readonly signal: AbortSignal;
  readonly remark: (text: string) => void;
  readonly onJoined: () => void;
  readonly onSession: (start: Start, finish: Finish) => void;
}

/** Relays messages between a local agent process and a server. It handles reconnection, so the agent need not. */
export class Relay implements ConnectionHandler {
  private link: Link | null = null;
  private client: ReconnectingClient | null = null;
  private toServer: (message: AgentMessage) => void = () => {};
  private start: Start | null = null;
  private settle: (error?: unknown) => void = () => {};

  constructor(private readonly options: RelayOptions) {}

  /** Resolves when the signal aborts. Rejects when the agent cannot start, or the server sends it away for good. */
  async run(): Promise<void> {
    const { remote, signal } = this.options;
    const { url, ca, token } = remote;
    const settings = { ca, perMessageDeflate: false, maxPayload: 0, handshakeTimeout: HANDSHAKE_MS };
    const dial = (): WebSocket => new WebSocket(url, msgpackCodec.subprotocol, settings);
    const ended = new Promise<void>((resolve, reject) => {
      this.settle = (error) => (error ? reject(error) : resolve());
    });
    signal.addEventListener("abort", () => this.settle());
    void this.resetAgent().then(() => {
      if (this.link && !signal.aborted) this.client = new ReconnectingClient(dial, { ...this.link.hello, token }, this);
    });
    if (signal.aborted) this.settle();
    await ended.finally(() => this.client?.stop());
  }

  begin(send: (message: AgentMessage) => void): (message: ArenaMessage) => void {
    this.toServer = send;
    this.options.onJoined();
    return (message) => this.toAgent(message);
  }

  /**
   * Launches a new process for each new connection, since the old one may be hung or still in a session that has ended.
   */
  async resetAgent(): Promise<void> {
    const { host, program } = this.options;
    this.discard();
    try {
      const link = await host.pool.acquire(program, true);
      if (!link.connected) throw new InputError(`the agent cannot start: ${link.fault!.message}`);
      link.listener = { message: (message) => this.fromAgent(message), fault: ({ message }) => this.fail(message) };
      this.link = link;
      if (link.fault) throw new InputError(`the agent cannot start: ${link.fault.message}`);
    } catch (error) {
      this.discard();
      this.settle(error);
    }
  }

  notify(text: string): void {
    this.options.remark(text);
  }

  ended({ welcomed, problem, code }: Parameters<ConnectionHandler["ended"]>[0]): void {
    const why = problem ?? "it closed the connection";
    if (code === undefined) this.settle(unreachable(this.options.remote, why));
    else this.settle(welcomed ? new RunError(`the server sent the agent away: ${why}`) : new InputError(why));
  }

  private toAgent(message: ArenaMessage): void {
    const { link, options } = this;
    if (!link || message.type === "welcome") return;
    if (message.type === "finish" && this.start) options.onSession(this.start, message);
    if (message.type === "start") {
      this.start = message;
      link.sessions++;
    }
    link.send(message.type === "start" ? { ...message, params: { ...options.params, ...message.params } } : message);
  }

  private fromAgent(message: AgentMessage): void {
    this.toServer(message);
    if (message.type === "finished") setImmediate(() => this.showOutput());
  }

  /**
   * Closes the connection normally, which ends the session at once. A drop would make the opponent wait for the turn
   * limit.
   */
  private fail(message: string): void {
    this.discard();
    this.notify(`The agent failed: ${message}`);
    this.client?.reconnectAsNew();
  }

  private showOutput(): void {
    const output = this.link?.meter?.collect().output.trimEnd();
    if (output) this.notify(output);
  }

  private discard(): void {
    const { link } = this;
    if (!link) return;
    this.showOutput();
    link.listener = null;
    this.link = null;
    this.options.host.pool.release(link, false);
  }
}
