// Sending a WebSocket frame in one system call. Streams cost a turn more than the rules, the codec and the trace together.
// biome-ignore lint/correctness/noNodejsModules: an entry point of its own, which no browser imports
import { writeSync } from "node:fs";
import type { Duplex } from "node:stream";

export const OPCODES = { text: 1, binary: 2, close: 8, ping: 9, pong: 10 } as const;

/** A final frame. A client must mask its frames, and does so with zeros, which leave the payload as it is. */
export function frameOf(opcode: number, payload: Uint8Array, masked: boolean): Buffer {
  const { length } = payload;
  const extended = length < 126 ? 0 : length < 65_536 ? 2 : 8;
  const start = 2 + extended + (masked ? 4 : 0);
  const frame = Buffer.allocUnsafe(start + length);
  frame[0] = 0x80 | opcode;
  frame[1] = (masked ? 0x80 : 0) | (extended === 0 ? length : extended === 2 ? 126 : 127);
  for (let i = 2; i < start; i++) frame[i] = 0;
  if (extended === 2) frame.writeUInt16BE(length, 2);
  else if (extended === 8) frame.writeUInt32BE(length, 6);
  frame.set(payload, start);
  return frame;
}

/** What Node's sockets have besides their documented fields. Without a descriptor, as on Windows, the stream does it all. */
interface Internals {
  readonly encrypted?: boolean;
  readonly _handle?: { readonly fd?: number } | null;
}

/** As `stream.write`, but straight to the socket when nothing is queued before it. */
export function writeFrame(stream: Duplex, frame: Buffer): void {
  const { encrypted, _handle: handle } = stream as Internals;
  const descriptor = !encrypted && stream.writable && stream.writableLength === 0 ? (handle?.fd ?? -1) : -1;
  let written = 0;
  try {
    if (descriptor >= 0) written = writeSync(descriptor, frame);
  } catch {
    // The socket is full or broken. The stream waits for the one, and reports the other.
  }
  if (written < frame.length) stream.write(frame.subarray(written));
}
