import type { Writable } from "node:stream";
import type { ArenaMessage, Codec, Hello } from "@arena/protocol-schema";
import { corkUntilNextTick } from "@arena/protocol-schema/batching";
import { codecs } from "@arena/protocol-schema/codec";
import { messageOf } from "@arena/text/errors";
import { type ServerOptions, type WebSocket, WebSocketServer } from "ws";
import { WELCOME } from "../session/limits.ts";
import { type Fault, readMessage, type Transport } from "../session/link.ts";
import { hasTooManyValues, LARGE_FRAME_BYTES, TRAFFIC_LIMITS, Traffic } from "./traffic.ts";

const CLOSE_GRACE_MS = 1000;
const SUBPROTOCOLS = codecs.map(({ subprotocol }) => subprotocol);

export interface SocketListener {
  /** A decoded frame, not yet checked against the schema. */
  value(value: unknown): void;
  /** A frame that could not be decoded. The socket is still open. */
  undecodable(fault: Fault): void;
  /** Called once, unless the arena closed the socket itself. */
  lost(fault: Fault): void;
}

/** Upgrades agents' HTTP requests, with the wire protocol's limits. */
export function createSocketServer(more: ServerOptions = {}): WebSocketServer {
  return new WebSocketServer({
    ...more,
    noServer: true,
    clientTracking: false,
    perMessageDeflate: false,
    // We answer pings ourselves, so that a burst of them is counted and reported as a flood.
    autoPong: false,
    maxPayload: WELCOME.maxFrameBytes,
    maxFragments: TRAFFIC_LIMITS.fragments,
    handleProtocols: (offered) => [...offered].find((name) => SUBPROTOCOLS.includes(name)) ?? false,
  });
}

const FLOOD: Fault = {
  kind: "resource",
  message: `it sent more than ${TRAFFIC_LIMITS.spareFrames} frames that nothing had asked for`,
};
const UNREAD: Fault = { kind: "resource", message: `it left more than ${TRAFFIC_LIMITS.unreadBytes} bytes unread` };

function faultOfCloseCode(code: number): Fault {
  if (code === 1008) return { kind: "resource", message: "it sent a message in too many pieces" };
  return code === 1009
    ? { kind: "resource", message: `it sent a frame larger than ${WELCOME.maxFrameBytes} bytes` }
    : { kind: "malformed", message: "it sent bytes that are not a valid WebSocket frame" };
}

/** One agent's WebSocket, in the encoding that it chose. */
export class AgentSocket implements Transport {
  listener: SocketListener | null = null;
  /** Null when the agent offered no subprotocol that the arena speaks. It can then only be told so, in JSON. */
  readonly codec: Codec | null;
  private readonly closeSocket: (code?: number) => void;
  private readonly traffic = new Traffic();
  private ended = false;
  private shared = false;

  /** With the `connection` under the socket, the messages of sessions that share it are written in batches. */
  constructor(
    private readonly socket: WebSocket,
    private readonly connection?: Writable,
  ) {
    this.codec = codecs.find(({ subprotocol }) => subprotocol === socket.protocol) ?? null;
    this.closeSocket = socket.close.bind(socket);
    // On a broken or oversized frame, ws calls close(status) and only then emits "error", when nothing more can be sent.
    // It has no hook before that, so close is wrapped to send our error message ahead of the close frame.
    // ws also calls close to echo the peer's close frame: with no status, or with a status and a reason.
    socket.close = (code, reason) => {
      if (code === undefined || reason !== undefined) this.closeSocket(code);
      else this.drop(faultOfCloseCode(code), code);
    };
    socket.on("message", (frame, binary) => this.decode(frame as Buffer, binary));
    socket.on("ping", (data) => this.admit() && !this.ended && socket.pong(data));
    socket.on("pong", () => this.admit());
    socket.on("error", () => {});
    socket.on("close", () => this.reportLost({ kind: "disconnect", message: "it closed its connection" }));
  }

  send(message: ArenaMessage): void {
    // Deferred, because the referee is in the middle of a step and must not be re-entered with a fault.
    if (this.socket.bufferedAmount > TRAFFIC_LIMITS.unreadBytes && !this.ended)
      queueMicrotask(() => this.ended || this.drop(UNREAD));
    this.traffic.sent();
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (message.type === "start") this.shared = message.shared === true;
    if (this.shared && this.connection) corkUntilNextTick(this.connection);
    this.socket.send(this.codec ? this.codec.encode(message) : JSON.stringify(message));
  }

  close(code: string, message: string, status = code === "done" ? 1000 : 1008): void {
    if (this.socket.readyState === this.socket.OPEN) this.send({ type: "error", code, message });
    this.ended = true;
    this.closeSocket(status);
    setTimeout(() => this.socket.terminate(), CLOSE_GRACE_MS).unref();
  }

  /** Closes the socket over something that the agent did, and reports it. */
  drop(fault: Fault, status?: number): void {
    const { ended } = this;
    this.close(fault.kind, fault.message, status);
    if (!ended) this.listener?.lost(fault);
  }

  private reportLost(fault: Fault): void {
    if (this.ended) return;
    this.ended = true;
    this.listener?.lost(fault);
  }

  private admit(): boolean {
    if (this.traffic.received()) return true;
    if (!this.ended) this.drop(FLOOD);
    // Stop reading: even parsing and discarding the rest of a flood costs CPU time.
    this.socket.pause();
    return false;
  }

  /** Slows the sender of large frames, and says whether this one may be looked at further. */
  private admitLarge(bytes: number, value: unknown): boolean {
    const delay = this.traffic.delayAfter(bytes);
    if (delay > 0) {
      this.socket.pause();
      setTimeout(() => this.socket.resume(), delay).unref();
    }
    if (!hasTooManyValues(value)) return true;
    this.drop({ kind: "resource", message: `it sent a message of more than ${TRAFFIC_LIMITS.values} values` });
    return false;
  }

  private decode(frame: Buffer, binary: boolean): void {
    const { codec } = this;
    if (!this.admit() || this.ended || !codec) return;
    let value: unknown;
    try {
      if (binary !== codec.binary) throw new Error(`it is a ${binary ? "binary" : "text"} frame`);
      value = codec.decode(frame);
    } catch (error) {
      const message = `it sent a frame that is not ${codec.subprotocol}: ${messageOf(error).slice(0, 200)}`;
      this.listener?.undecodable({ kind: "malformed", message });
      return;
    }
    if (frame.length < LARGE_FRAME_BYTES || this.admitLarge(frame.length, value)) this.listener?.value(value);
  }
}

/**
 * Calls `onHello` with the socket's first message, if that is a valid `hello` and comes in time; else closes the socket
 * and calls `fail`. `onHello` must replace the socket's listener, or close it, before it returns.
 */
export function expectHello(
  socket: AgentSocket,
  seconds: number,
  onHello: (hello: Hello) => void,
  fail: (fault: Fault) => void,
): void {
  if (!socket.codec) {
    socket.close("subprotocol", `ask for the WebSocket subprotocol ${SUBPROTOCOLS.join(" or ")}`);
    fail({ kind: "malformed", message: `it did not ask for the WebSocket subprotocol ${SUBPROTOCOLS.join(" or ")}` });
    return;
  }
  const silence: Fault = { kind: "timeout", message: `it sent no "hello" within ${seconds} s` };
  const timer = setTimeout(() => socket.drop(silence), seconds * 1000).unref();
  socket.listener = {
    value(value) {
      clearTimeout(timer);
      const message = readMessage(value);
      if (!("type" in message)) socket.drop(message);
      else if (message.type === "hello") onHello(message);
      else socket.drop({ kind: "illegal-action", message: `it sent "${message.type}" before "hello"` });
    },
    undecodable: (fault) => socket.drop(fault),
    lost(fault) {
      clearTimeout(timer);
      fail(fault);
    },
  };
}
