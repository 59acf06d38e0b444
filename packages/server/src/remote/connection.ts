import type { Duplex } from "node:stream";
import { AgentSocket, type SocketListener } from "@arena/core/connections/socket";
import type { ArenaMessage } from "@arena/protocol-schema";
import { MAX_MISSED_HEARTBEATS } from "@arena/protocol-schema/resume";
import type { WebSocket } from "ws";

/** Only `finished` has a reason to be larger, and decoding megabytes at will would hold up every other session. */
const MESSAGE_BYTES = 256 * 1024;
/** What a client's ping or pong takes besides its data. */
const CONTROL_HEADER_BYTES = 6;

/** A WebSocket from the network. It adds a heartbeat and a smaller message size to the limits of `AgentSocket`. */
export class RemoteConnection {
  readonly socket: AgentSocket;
  /** While true, missed pings do not drop the connection: the agent may be busy, and its turn limit applies instead. */
  mayMissPings: () => boolean = () => false;
  /** While true, a message may be as large as the wire protocol allows. */
  awaitsSave: () => boolean = () => false;
  /** Whether the agent closed with code 1000, which means that it will not resume. */
  closedNormally = false;
  /** Bytes received since the last whole message, accurate to one socket read. */
  private bytes = 0;
  private silentBeats = 0;
  private sentSinceHeartbeat = false;

  constructor(
    private readonly webSocket: WebSocket,
    stream: Duplex,
    private readonly heartbeat: number,
  ) {
    this.socket = new AgentSocket(webSocket);
    const ignoreControlFrame = (data: Buffer): void => {
      this.bytes -= CONTROL_HEADER_BYTES + data.length;
    };
    webSocket.on("ping", ignoreControlFrame).on("pong", ignoreControlFrame);
    webSocket.on("message", () => {
      this.bytes = 0;
    });
    webSocket.prependOnceListener("close", (code) => {
      this.closedNormally = code === 1000;
    });
    stream.on("data", (chunk: Buffer) => this.count(chunk.length));
  }

  /** Attaches the listener and starts the heartbeat, once the token has been accepted. */
  open(listener: SocketListener): void {
    this.socket.listener = listener;
    const timer = setInterval(() => this.onHeartbeat(), this.heartbeat * 1000).unref();
    this.webSocket.once("close", () => clearInterval(timer));
  }

  send(message: ArenaMessage): void {
    this.sentSinceHeartbeat = true;
    this.socket.send(message);
  }

  private onHeartbeat(): void {
    if (this.silentBeats >= MAX_MISSED_HEARTBEATS && !this.mayMissPings()) {
      this.socket.listener?.lost({ kind: "disconnect", message: "its connection stopped answering pings" });
      this.socket.listener = null;
      this.webSocket.terminate();
      return;
    }
    if (this.silentBeats++ > 0 || !this.sentSinceHeartbeat) this.webSocket.ping();
    this.sentSinceHeartbeat = false;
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
