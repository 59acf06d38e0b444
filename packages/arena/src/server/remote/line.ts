import type { Duplex } from "node:stream";
import type { ArenaMessage } from "@arena/protocol-schema";
import { SILENT_BEATS } from "@arena/protocol-schema/resume";
import type { WebSocket } from "ws";
import { AgentSocket, type SocketListener } from "../../parties/socket.ts";
import { WELCOME } from "../../session/limits.ts";
import type { Fault } from "../../session/link.ts";
import type { Limits } from "../options.ts";

/** A connection may send this much at once, and this much a second. What is over waits in its own socket. */
const BYTE_RATE = WELCOME.maxFrameBytes;
const HELLO_BYTES = 256 * 1024;

/** Holds at most one second's worth. */
class Allowance {
  private left: number;
  private at = performance.now();

  constructor(private readonly rate: number) {
    this.left = rate;
  }

  /** What is left after this. Below 0, it is overdrawn. */
  spend(amount: number): number {
    const now = performance.now();
    this.left = Math.min(this.left + ((now - this.at) / 1000) * this.rate, this.rate) - amount;
    this.at = now;
    return this.left;
  }
}

/** One WebSocket from the network, with the heartbeat and the limits on what it may send. */
export class Line {
  readonly socket: AgentSocket;
  /** While this says yes, the agent may be too busy to answer a ping, and its turn limit decides instead. */
  excused: () => boolean = () => false;
  /** Whether the agent closed it in good order, which says that it will not be back. */
  left = false;
  private readonly frames: Allowance;
  private readonly bytes = new Allowance(BYTE_RATE);
  private beforeHello: number | null = 0;
  private silentBeats = 0;
  private spoke = false;

  constructor(
    private readonly webSocket: WebSocket,
    private readonly stream: Duplex,
    private readonly limits: Limits,
  ) {
    this.socket = new AgentSocket(webSocket);
    this.frames = new Allowance(limits.messageRate);
    for (const kind of ["message", "ping", "pong"]) webSocket.on(kind, () => this.countFrame());
    webSocket.prependOnceListener("close", (code) => {
      this.left = code === 1000;
    });
    stream.on("data", (chunk: Buffer) => this.countBytes(chunk.length));
  }

  /** Hands the line, whose token was good, to its party. */
  open(listener: SocketListener): void {
    this.socket.listener = listener;
    this.beforeHello = null;
    const timer = setInterval(() => this.beat(), this.limits.heartbeat * 1000).unref();
    this.webSocket.once("close", () => clearInterval(timer));
  }

  /** Each message that asks for an answer pays for that answer, so that no agent is too fast for the limit. */
  send(message: ArenaMessage): void {
    this.spoke = true;
    // An elicit is paid back a moment later, so that only a burst of them can run the allowance down.
    if (message.type === "ranked") setImmediate(() => this.frames.spend(-1));
    else if (message.type !== "events") this.frames.spend(-1);
    this.socket.send(message);
  }

  private beat(): void {
    if (this.silentBeats >= SILENT_BEATS && !this.excused()) {
      this.socket.listener?.lost({ kind: "disconnect", message: "its connection stopped answering pings" });
      this.socket.listener = null;
      this.webSocket.terminate();
      return;
    }
    if (this.silentBeats++ > 0 || !this.spoke) this.webSocket.ping();
    this.spoke = false;
  }

  private countFrame(): void {
    if (this.frames.spend(1) >= 0) return;
    this.cut(`it sent more than ${this.limits.messageRate} frames a second that the arena had not asked for`);
  }

  private countBytes(size: number): void {
    this.silentBeats = 0;
    if (this.beforeHello !== null) this.beforeHello += size;
    if ((this.beforeHello ?? 0) > HELLO_BYTES) this.cut(`it sent more than ${HELLO_BYTES} bytes before "hello"`);
    const left = this.bytes.spend(size);
    if (left >= 0 || this.webSocket.isPaused) return;
    this.webSocket.pause();
    setTimeout(() => this.webSocket.resume(), (-left / BYTE_RATE) * 1000).unref();
  }

  /** Reads nothing more, not even while the refusal is on its way. */
  private cut(message: string): void {
    if (this.stream.listenerCount("data") === 0) return;
    this.stream.removeAllListeners("data").pause();
    const fault: Fault = { kind: "resource", message };
    this.socket.drop(fault);
  }
}
