import type { Duplex } from "node:stream";
import { AgentSocket, type SocketListener } from "@arena/core/connections/socket";
import type { ArenaMessage } from "@arena/protocol-schema";
import { MAX_MISSED_HEARTBEATS } from "@arena/protocol-schema/resume";
import type { WebSocket } from "ws";

/** Only `finished` has a reason to be larger, and decoding megabytes at will would hold up every other session. */
const MESSAGE_BYTES = 256 * 1024;
/** What a client's ping or pong takes besides its data. */
const CONTROL_HEADER_BYTES = 6;

/** One WebSocket from the network. To the limits of every agent's socket it adds a heartbeat, and a smaller size. */
export class Line {
  readonly socket: AgentSocket;
  /** While this says yes, the agent may be too busy to answer a ping, and its turn limit decides instead. */
  excused: () => boolean = () => false;
  /** While this says yes, a message may be as large as the wire protocol allows. */
  awaitsSave: () => boolean = () => false;
  /** Whether the agent closed it in good order, which says that it will not be back. */
  left = false;
  /** Since the last whole message, give or take one read. */
  private bytes = 0;
  private silentBeats = 0;
  private spoke = false;

  constructor(
    private readonly webSocket: WebSocket,
    stream: Duplex,
    private readonly heartbeat: number,
  ) {
    this.socket = new AgentSocket(webSocket, stream);
    const discount = (data: Buffer): void => {
      this.bytes -= CONTROL_HEADER_BYTES + data.length;
    };
    webSocket.on("ping", discount).on("pong", discount);
    webSocket.on("message", () => {
      this.bytes = 0;
    });
    webSocket.prependOnceListener("close", (code) => {
      this.left = code === 1000;
    });
    stream.on("data", (chunk: Buffer) => this.count(chunk.length));
  }

  /** Hands the line, whose token was good, to its party. */
  open(listener: SocketListener): void {
    this.socket.listener = listener;
    const timer = setInterval(() => this.beat(), this.heartbeat * 1000).unref();
    this.webSocket.once("close", () => clearInterval(timer));
  }

  send(message: ArenaMessage): void {
    this.spoke = true;
    this.socket.send(message);
  }

  private beat(): void {
    if (this.silentBeats >= MAX_MISSED_HEARTBEATS && !this.excused()) {
      this.socket.listener?.lost({ kind: "disconnect", message: "its connection stopped answering pings" });
      this.socket.listener = null;
      this.webSocket.terminate();
      return;
    }
    if (this.silentBeats++ > 0 || !this.spoke) this.webSocket.ping();
    this.spoke = false;
  }

  private count(bytes: number): void {
    this.silentBeats = 0;
    this.bytes += bytes;
    if (this.bytes <= MESSAGE_BYTES || this.awaitsSave()) return;
    const message = `it sent more than ${MESSAGE_BYTES} bytes in a message, which on a server only "finished" may`;
    this.socket.drop({ kind: "resource", message });
    this.webSocket.pause();
  }
}
