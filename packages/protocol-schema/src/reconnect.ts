// The agent's end of a connection that survives drops and restarts. It imports no zod, and opens no socket itself.
import type { AgentMessage, Hello } from "./agent-messages.ts";
import type { ArenaMessage, Welcome } from "./arena-messages.ts";
import { type Connection, connectionOver, type Socket } from "./connection.ts";
import { MAX_MISSED_HEARTBEATS, Outbox } from "./resume.ts";

export type { Socket };

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;
const GIVE_UP_AFTER_MS = 15 * 60_000;
export const FINAL_CODES = ["bad-token", "replaced", "done"];

export interface ConnectionHandler {
  /**
   * Called for each connection that the arena knows as new, with the way to send on it. Returns what takes its messages,
   * `welcome` first. A session that was under way on an earlier one is over, and the earlier `send` does nothing.
   */
  begin(send: (message: AgentMessage) => void): (message: ArenaMessage) => void;
  /** Called when the connection cannot be resumed. The next hello waits for it. */
  resetAgent?(): Promise<void>;
  /** Called with a line for the user when the connection is lost, and when it is back. */
  notify(text: string): void;
  /** `welcomed` is false when it never got in. `problem` is null after an orderly close. */
  ended(outcome: { welcomed: boolean; problem: string | null; code?: string }): void;
}

/** What is needed to resume the connection on a new socket. */
interface ResumeState {
  readonly secret: string | undefined;
  readonly outbox: Outbox<AgentMessage>;
  received: number;
  onMessage(message: ArenaMessage): void;
}

/** Connects and says hello. If the arena gives a secret, reconnects with backoff until it gets one of `FINAL_CODES`. */
export class ReconnectingClient {
  private state: ResumeState | null = null;
  /** Null until its welcome. */
  private connection: Connection | null = null;
  /** The latest connection, welcomed or not. */
  private latest: Connection | null = null;
  private welcome: Welcome | null = null;
  private missedHeartbeats = 0;
  private heartbeatTimer: ReturnType<typeof setInterval> | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;
  private lostAt = 0;
  private needsReset = false;
  private stopped = false;

  constructor(
    private readonly openSocket: () => Socket,
    private readonly hello: Hello,
    private readonly handler: ConnectionHandler,
  ) {
    this.connect();
  }

  /** Closes the connection and stops reconnecting. The handler is not called again. */
  stop(): void {
    this.stopped = true;
    clearTimeout(this.retryTimer);
    this.latest?.close();
  }

  /** Closes the connection normally, and opens a new one that does not resume it. */
  reconnectAsNew(): void {
    this.discardState();
    this.latest?.close();
  }

  private discardState(): void {
    this.state = null;
    this.needsReset = true;
  }

  private connect(): void {
    let refusal: { code: string; message: string } | undefined;
    const latest = connectionOver(this.openSocket(), {
      opened: () => {
        const resume = this.state?.secret ? { secret: this.state.secret, received: this.state.received } : undefined;
        latest.send({ ...this.hello, resumable: true, resume });
      },
      received: (message) => {
        if (message.type === "error") refusal = message;
        else if (message.type === "welcome") this.handleWelcome(message, latest);
        else this.deliver(message);
      },
      activity: () => {
        this.missedHeartbeats = 0;
      },
      closed: (problem) => this.handleClose(problem, refusal),
    });
    this.latest = latest;
    this.watchHeartbeat();
  }

  /** Counts timer ticks, not elapsed time, so that an agent which blocks its event loop does not drop a live connection. */
  private watchHeartbeat(): void {
    const heartbeat = this.welcome?.heartbeat;
    clearInterval(this.heartbeatTimer);
    this.missedHeartbeats = 0;
    if (!heartbeat) return;
    this.heartbeatTimer = setInterval(
      () => ++this.missedHeartbeats > MAX_MISSED_HEARTBEATS && this.latest?.destroy(),
      heartbeat * 1000,
    );
  }

  private handleWelcome(welcome: Welcome, connection: Connection): void {
    const isReconnect = this.welcome !== null;
    this.connection = connection;
    if (this.state && typeof welcome.received === "number") {
      for (const message of this.state.outbox.since(welcome.received) ?? []) connection.send(message);
      this.handler.notify("The connection is resumed.");
    } else {
      const state: ResumeState = {
        secret: welcome.secret ?? undefined,
        outbox: new Outbox(),
        received: 0,
        onMessage() {},
      };
      this.state = state;
      this.welcome = welcome;
      state.onMessage = this.handler.begin((message) => {
        if (state !== this.state) return;
        if (state.secret) state.outbox.add(message);
        this.connection?.send(message);
      });
      state.onMessage(welcome);
      if (isReconnect) this.handler.notify("Connected again.");
    }
    this.watchHeartbeat();
  }

  private deliver(message: ArenaMessage): void {
    const { state } = this;
    if (!state) return;
    state.received++;
    if (message.type === "start") this.failures = 0;
    // The arena asks for a turn only once it has all that the agent sent before.
    if (message.type === "turn") state.outbox.forgetBefore(state.outbox.count);
    state.onMessage(message);
  }

  private handleClose(problem: string | null, refusal?: { code: string; message: string }): void {
    const wasConnected = this.connection !== null;
    const why = refusal?.message ?? problem;
    clearInterval(this.heartbeatTimer);
    this.connection = null;
    if (this.stopped) return;
    if (wasConnected) this.lostAt = Date.now();
    const final = !this.welcome?.secret || FINAL_CODES.includes(refusal?.code ?? "");
    if (final || Date.now() - this.lostAt > GIVE_UP_AFTER_MS) {
      const welcomed = this.welcome !== null;
      this.handler.ended({ welcomed, problem: welcomed && problem === null ? null : why, code: refusal?.code });
      return;
    }
    if (wasConnected && this.state)
      this.handler.notify(`Lost the arena: ${why ?? "it closed the connection"}. Trying again.`);
    if (wasConnected && this.state && !refusal) this.failures = 0;
    // A refusal before the welcome, such as for too many connections, leaves the connection resumable.
    if (refusal && (wasConnected || refusal.code === "cannot-resume")) this.discardState();
    const longest = Math.min(FIRST_PAUSE_MS * 2 ** this.failures++, LONGEST_PAUSE_MS);
    const again = async (): Promise<void> => {
      while (this.needsReset) {
        this.needsReset = false;
        await this.handler.resetAgent?.();
      }
      if (!this.stopped) this.connect();
    };
    this.retryTimer = setTimeout(again, refusal?.code === "cannot-resume" ? 0 : longest * (0.5 + Math.random() / 2));
  }
}
