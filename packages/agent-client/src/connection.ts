import { createConnection } from "node:net";
import { msgpackCodec } from "@arena/protocol-schema/codec";
import WebSocket from "ws";

/** Where the arena listens. With both, the Unix socket is used. */
export interface Address {
  readonly url?: string | undefined;
  readonly socket?: string | undefined;
}

const LOOPBACK = /^ws:\/\/(127\.0\.0\.1|localhost|\[::1\])(?=[:/]|$)/;
const HANDSHAKE_MS = 30_000;

function optionsFor({ url, socket }: Address): WebSocket.ClientOptions {
  // The arena is trusted, and a long standard history can make a start message as large as it likes.
  const options: WebSocket.ClientOptions = { perMessageDeflate: false, maxPayload: 0, handshakeTimeout: HANDSHAKE_MS };
  if (socket) options.createConnection = () => createConnection(socket);
  // Masks protect proxies along the way. Without any, a zero mask saves both ends a pass over each frame.
  if (socket || LOOPBACK.test(url ?? "")) options.generateMask = (mask): void => void mask.fill(0);
  return options;
}

export function dial(address: Address): WebSocket {
  const url = address.socket ? "ws://localhost/" : address.url!;
  return new WebSocket(url, msgpackCodec.subprotocol, optionsFor(address));
}
