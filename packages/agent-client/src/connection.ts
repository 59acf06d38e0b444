import { msgpackCodec } from "@arena/protocol-schema/codec";
import type { Socket } from "@arena/protocol-schema/reconnect";
import { LocalSocket } from "./local-socket.ts";

/** Where the arena listens. With both, the Unix socket is used. */
export interface Address {
  readonly url?: string | undefined;
  readonly socket?: string | undefined;
}

const LOOPBACK = /^ws:\/\/(127\.0\.0\.1|localhost|\[::1\])(?=[:/]|$)/;
const HANDSHAKE_MS = 30_000;

/** Returns what opens a socket to the address. */
export async function socketFactoryFor({ url, socket }: Address): Promise<() => Socket> {
  const { subprotocol } = msgpackCodec;
  if (socket) return () => new LocalSocket(socket, subprotocol);
  const { WebSocket } = await import("ws");
  return () =>
    new WebSocket(url!, subprotocol, {
      perMessageDeflate: false,
      // The arena is trusted, and a long standard history can make a start message as large as it likes.
      maxPayload: 0,
      handshakeTimeout: HANDSHAKE_MS,
      // Masks protect proxies along the way. Without any, a zero mask saves both ends a pass over each frame.
      generateMask: LOOPBACK.test(url!) ? (mask): void => void mask.fill(0) : undefined,
    });
}
