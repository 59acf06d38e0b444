import { createConnection } from "node:net";
import type { AgentMessage, ArenaMessage } from "@arena/protocol-schema";
import { msgpackCodec } from "@arena/protocol-schema/codec";
import WebSocket from "ws";

/** Where the arena listens. With both, the Unix socket is used. */
export interface Address {
  readonly url?: string | undefined;
  readonly socket?: string | undefined;
}

export interface Connection {
  /** Does nothing once the connection has closed. */
  send(message: AgentMessage): void;
}

export interface ConnectionListener {
  opened(): void;
  received(message: ArenaMessage): void;
  /** Called once, also when the connection never opened. `problem` is null when the arena closed it in good order. */
  closed(problem: string | null): void;
}

const LOOPBACK = /^ws:\/\/(127\.0\.0\.1|localhost|\[::1\])(?=[:/]|$)/;
const ORDERLY_CLOSE_CODES = [1000, 1001, 1005];

function optionsFor({ url, socket }: Address): WebSocket.ClientOptions {
  // The arena is trusted, and a long standard history can make a start message as large as it likes.
  const options: WebSocket.ClientOptions = { perMessageDeflate: false, maxPayload: 0 };
  if (socket) options.createConnection = () => createConnection(socket);
  // Masks protect proxies along the way. Without any, a zero mask saves both ends a pass over each frame.
  if (socket || LOOPBACK.test(url ?? "")) options.generateMask = (mask): void => void mask.fill(0);
  return options;
}

export function connect(address: Address, listener: ConnectionListener): Connection {
  const url = address.socket ? "ws://localhost/" : address.url!;
  const socket = new WebSocket(url, msgpackCodec.subprotocol, optionsFor(address));
  let failure: string | undefined;
  socket.on("open", () => listener.opened());
  socket.on("message", (frame: Buffer) => listener.received(msgpackCodec.decode(frame) as ArenaMessage));
  socket.on("error", (error) => {
    failure ??= error.message || (error as NodeJS.ErrnoException).code;
  });
  socket.on("close", (code) => {
    listener.closed(failure ?? (ORDERLY_CLOSE_CODES.includes(code) ? null : `the connection closed with code ${code}`));
  });
  return {
    send(message): void {
      if (socket.readyState === WebSocket.OPEN) socket.send(msgpackCodec.encode(message));
    },
  };
}
