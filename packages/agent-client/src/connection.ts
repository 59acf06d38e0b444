import { createConnection } from "node:net";
import type { Writable } from "node:stream";
import { msgpackCodec } from "@arena/protocol-schema/codec";
import type { Socket } from "@arena/protocol-schema/reconnect";
import { WebSocket } from "ws";

/** Where the arena listens. With both, the Unix socket is used. */
export interface Address {
  readonly url?: string | undefined;
  readonly socket?: string | undefined;
}

const HANDSHAKE_MS = 30_000;

/** Opens a WebSocket to the arena. `onConnected` is given the stream under it. */
export function openSocket({ url, socket }: Address, onConnected: (stream: Writable) => void): Socket {
  const target = socket ? "ws://localhost/" : url!;
  return new WebSocket(target, msgpackCodec.subprotocol, {
    // A ws+unix: URL cannot hold every path: ws cuts it at a colon, and does not decode an escaped space.
    ...(socket ? { createConnection: () => createConnection(socket) } : { handshakeTimeout: HANDSHAKE_MS }),
    perMessageDeflate: false,
    // The arena is trusted, and a long standard history can make a start message as large as it likes.
    maxPayload: 0,
  }).once("upgrade", (response) => onConnected(response.socket));
}
