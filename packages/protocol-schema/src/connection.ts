import type { AgentMessage } from "./agent-messages.ts";
import type { ArenaMessage } from "./arena-messages.ts";
import { msgpackCodec } from "./codec.ts";

const OPEN = 1;
const ORDERLY_CLOSE_CODES = [1000, 1001, 1005];

interface Emitter {
  on(event: "data", listener: () => void): unknown;
}

/** What is used of a client from the package ws, which has asked for the subprotocol arena.v1.msgpack. */
export interface Socket {
  readonly readyState: number;
  on(event: "upgrade", listener: (response: { socket: Emitter }) => void): unknown;
  on(event: "open", listener: () => void): unknown;
  on(event: "message", listener: (frame: unknown) => void): unknown;
  on(event: "error", listener: (error: Error & { code?: string }) => void): unknown;
  on(event: "close", listener: (code: number) => void): unknown;
  send(frame: Uint8Array | string): void;
  close(code: number): void;
  terminate(): void;
}

export interface Connection {
  /** Does nothing once the connection has closed. */
  send(message: AgentMessage): void;
  /** Drops it at once, as a broken network would. */
  destroy(): void;
  /** Sends a normal close frame, which tells a server not to wait for a resume. */
  close(): void;
}

interface ConnectionListener {
  opened(): void;
  received(message: ArenaMessage): void;
  /** Something arrived, if only a ping or a part of a message. */
  activity(): void;
  /** Called once, also when the connection never opened. `problem` is null when the arena closed it in good order. */
  closed(problem: string | null): void;
}

export function connectionOver(socket: Socket, listener: ConnectionListener): Connection {
  let stream: Emitter | undefined;
  let failure: string | undefined;
  socket.on("upgrade", (response) => {
    stream = response.socket;
  });
  socket.on("open", () => {
    stream?.on("data", listener.activity);
    listener.opened();
  });
  socket.on("message", (frame) => listener.received(msgpackCodec.decode(frame as Uint8Array) as ArenaMessage));
  socket.on("error", (error) => {
    failure ??= error.message || error.code;
  });
  socket.on("close", (code) => {
    listener.closed(failure ?? (ORDERLY_CLOSE_CODES.includes(code) ? null : `the connection closed with code ${code}`));
  });
  return {
    send(message): void {
      if (socket.readyState === OPEN) socket.send(msgpackCodec.encode(message));
    },
    destroy: () => socket.terminate(),
    close: () => socket.close(1000),
  };
}
