// A WebSocket client for the arena's own Unix socket alone. Loading ws, with the HTTP, TLS, crypto and zlib modules that
// it needs, adds a third to an agent's start, and its streams cost more than the rest of a turn. Any other address uses ws.
import { EventEmitter } from "node:events";
import { createConnection, type Socket as Stream } from "node:net";
import { frameOf, OPCODES, writeFrame } from "@arena/protocol-schema/frames";

const READ_BYTES = 64 * 1024;
const [CONNECTING, OPEN, CLOSING] = [0, 1, 2];
const NO_STATUS = 1005;
const DROPPED = 1006;

/** The key only guards against caching proxies, so any will do. */
const upgradeRequest = (subprotocol: string): string =>
  "GET / HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n" +
  `Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Protocol: ${subprotocol}\r\n\r\n`;

/** Has the events and methods of ws that a connection uses. The arena sends every message whole, in one frame. */
export class LocalSocket extends EventEmitter {
  readyState = CONNECTING;
  private readonly stream: Stream;
  private status = DROPPED;
  /** The start of a frame that has not all arrived, and how many more bytes it needs at least. */
  private partial: Buffer[] = [];
  private lacking = 0;

  constructor(path: string, subprotocol: string) {
    super();
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    const callback = (size: number): boolean => {
      this.read(buffer.subarray(0, size));
      return true;
    };
    this.stream = createConnection({ path, onread: { buffer, callback } });
    this.stream.on("error", (error) => this.status === DROPPED && this.emit("error", error));
    this.stream.on("close", () => this.emit("close", this.status));
    this.stream.write(upgradeRequest(subprotocol));
  }

  send(payload: Uint8Array | string): void {
    writeFrame(this.stream, frameOf(OPCODES.binary, payload as Uint8Array, true));
  }

  close(status: number): void {
    if (this.readyState === OPEN)
      this.stream.end(frameOf(OPCODES.close, Uint8Array.of(status >> 8, status & 0xff), true));
    else if (this.readyState === CONNECTING) this.stream.destroy();
    this.readyState = CLOSING;
  }

  terminate(): void {
    this.readyState = CLOSING;
    this.stream.destroy();
  }

  /** `chunk` is overwritten by the next read. */
  private read(chunk: Buffer): void {
    let bytes = chunk;
    if (this.partial.length > 0) {
      this.partial.push(Buffer.from(chunk));
      this.lacking -= chunk.length;
      if (this.lacking > 0) return;
      bytes = Buffer.concat(this.partial.splice(0));
    }
    for (let at = 0; at < bytes.length && !this.stream.destroyed; ) {
      const end = this.readyState === CONNECTING ? this.takeResponse(bytes) : this.takeFrame(bytes, at);
      if (end > bytes.length) {
        this.partial.push(Buffer.from(bytes.subarray(at)));
        this.lacking = end - bytes.length;
      }
      at = end;
    }
  }

  /** This and `takeFrame` return where their piece ends. When that is past the bytes, they have done nothing. */
  private takeResponse(bytes: Buffer): number {
    const end = bytes.indexOf("\r\n\r\n");
    if (end < 0) return bytes.length + 1;
    const status = bytes.toString("latin1", 0, bytes.indexOf("\r\n"));
    if (status.startsWith("HTTP/1.1 101")) {
      this.readyState = OPEN;
      this.emit("open");
    } else {
      this.stream.destroy(new Error(`it answered ${status}`));
    }
    return end + 4;
  }

  private takeFrame(bytes: Buffer, at: number): number {
    const short = (bytes[at + 1] ?? 0) & 0x7f;
    const start = at + (short < 126 ? 2 : short === 126 ? 4 : 10);
    if (start > bytes.length) return start;
    const end =
      start + (short < 126 ? short : short === 126 ? bytes.readUInt16BE(at + 2) : bytes.readUIntBE(at + 4, 6));
    if (end > bytes.length) return end;
    const opcode = bytes[at]! & 0x0f;
    const payload = bytes.subarray(start, end);
    if (opcode === OPCODES.binary) {
      this.emit("message", payload);
    } else if (opcode === OPCODES.ping && this.readyState === OPEN) {
      this.stream.write(frameOf(OPCODES.pong, payload, true));
    } else if (opcode === OPCODES.close) {
      this.status = payload.length >= 2 ? payload.readUInt16BE() : NO_STATUS;
      this.close(1000);
    }
    return end;
  }
}
