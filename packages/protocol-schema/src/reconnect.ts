// The agent's end of a connection that survives drops and restarts. It imports no zod, and opens no socket itself.
import type { AgentMessage, Hello } from "./agent-messages.ts";
import type { ArenaMessage, Welcome } from "./arena-messages.ts";
import { type Connection, connectionOver, type Socket } from "./connection.ts";
import { Outbox, SILENT_BEATS } from "./resume.ts";

export type { Socket };

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;
const PATIENCE_MS = 15 * 60_000;
export const FINAL_CODES = ["bad-token", "replaced", "done"];

export interface Attendee {
  /**
   * Called for each connection that the arena knows as new, with the way to send on it. Returns what takes its messages,
   * `welcome` first. A session that was under way on an earlier one is over, and the earlier `send` does nothing.
   */
  begin(send: (message: AgentMessage) => void): (message: ArenaMessage) => void;
  /** The connection cannot be resumed. The next hello waits for this. */
  startOver?(): Promise<void>;
  /** Told when the connection is lost, and when it is back. */
  remark(text: string): void;
  /** `welcomed` is false when it never got in. `problem` is null after an orderly close. */
  ended(outcome: { welcomed: boolean; problem: string | null; code?: string }): void;
}

/** What outlives a socket. */
interface Seat {
  readonly secret: string | undefined;
  readonly outbox: Outbox<AgentMessage>;
  received: number;
  take(message: ArenaMessage): void;
}

/** Says hello and, where the arena gives a secret, keeps coming back until it is sent away for good. */
export class Redialler {
  private seat: Seat | null = null;
  /** Null until its welcome. */
  private connection: Connection | null = null;
  private dialled: Connection | null = null;
  private welcome: Welcome | null = null;
  private silentBeats = 0;
  private beats: ReturnType<typeof setInterval> | undefined;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;
  private lostAt = 0;
  private mustStartOver = false;
  private stopped = false;

  constructor(
    private readonly dial: () => Socket,
    private readonly hello: Hello,
    private readonly attendee: Attendee,
  ) {
    this.connect();
  }

  /** Leaves for good. The attendee is told nothing more. */
  stop(): void {
    this.stopped = true;
    clearTimeout(this.pause);
    this.dialled?.leave();
  }

  /** Leaves the connection in good order, and comes back on a new one. */
  giveUpSeat(): void {
    this.unseat();
    this.dialled?.leave();
  }

  private unseat(): void {
    this.seat = null;
    this.mustStartOver = true;
  }

  private connect(): void {
    let refusal: { code: string; message: string } | undefined;
    const dialled = connectionOver(this.dial(), {
      opened: () => {
        const resume = this.seat?.secret ? { secret: this.seat.secret, received: this.seat.received } : undefined;
        dialled.send({ ...this.hello, resumable: true, resume });
      },
      received: (message) => {
        if (message.type === "error") refusal = message;
        else if (message.type === "welcome") this.greet(message, dialled);
        else this.deliver(message);
      },
      stirred: () => {
        this.silentBeats = 0;
      },
      closed: (problem) => this.redial(problem, refusal),
    });
    this.dialled = dialled;
    this.listen();
  }

  /** Beats are counted, not timed, so that an agent which thinks for long does not take its own pause for silence. */
  private listen(): void {
    const heartbeat = this.welcome?.heartbeat;
    clearInterval(this.beats);
    this.silentBeats = 0;
    if (!heartbeat) return;
    this.beats = setInterval(() => ++this.silentBeats > SILENT_BEATS && this.dialled?.destroy(), heartbeat * 1000);
  }

  private greet(welcome: Welcome, connection: Connection): void {
    const wasAway = this.welcome !== null;
    this.connection = connection;
    if (this.seat && typeof welcome.received === "number") {
      for (const message of this.seat.outbox.since(welcome.received) ?? []) connection.send(message);
      this.attendee.remark("The connection is resumed.");
    } else {
      const seat: Seat = { secret: welcome.secret ?? undefined, outbox: new Outbox(), received: 0, take() {} };
      this.seat = seat;
      this.welcome = welcome;
      seat.take = this.attendee.begin((message) => {
        if (seat !== this.seat) return;
        if (seat.secret) seat.outbox.add(message);
        this.connection?.send(message);
      });
      seat.take(welcome);
      if (wasAway) this.attendee.remark("Connected again.");
    }
    this.listen();
  }

  private deliver(message: ArenaMessage): void {
    const { seat } = this;
    if (!seat) return;
    seat.received++;
    if (message.type === "start") this.failures = 0;
    // The arena asks for a turn only once it has all that the agent sent before.
    if (message.type === "turn") seat.outbox.forgetBefore(seat.outbox.count);
    seat.take(message);
  }

  private redial(problem: string | null, refusal?: { code: string; message: string }): void {
    const wasConnected = this.connection !== null;
    const why = refusal?.message ?? problem;
    clearInterval(this.beats);
    this.connection = null;
    if (this.stopped) return;
    if (wasConnected) this.lostAt = Date.now();
    const final = !this.welcome?.secret || FINAL_CODES.includes(refusal?.code ?? "");
    if (final || Date.now() - this.lostAt > PATIENCE_MS) {
      const welcomed = this.welcome !== null;
      this.attendee.ended({ welcomed, problem: welcomed && problem === null ? null : why, code: refusal?.code });
      return;
    }
    if (wasConnected && this.seat)
      this.attendee.remark(`Lost the arena: ${why ?? "it closed the connection"}. Trying again.`);
    if (wasConnected && this.seat && !refusal) this.failures = 0;
    // Being crowded out before hello says nothing about the seat.
    if (refusal && (wasConnected || refusal.code === "cannot-resume")) this.unseat();
    const longest = Math.min(FIRST_PAUSE_MS * 2 ** this.failures++, LONGEST_PAUSE_MS);
    const again = async (): Promise<void> => {
      while (this.mustStartOver) {
        this.mustStartOver = false;
        await this.attendee.startOver?.();
      }
      if (!this.stopped) this.connect();
    };
    this.pause = setTimeout(again, refusal?.code === "cannot-resume" ? 0 : longest * (0.5 + Math.random() / 2));
  }
}
