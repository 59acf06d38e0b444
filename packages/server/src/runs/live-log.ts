import type { SessionSpec } from "@arena/core/session/spec";
import { msgpackCodec } from "@arena/protocol-schema/codec";
import type { MarkedTurn } from "./standing-marks.ts";

const CHUNK_TURNS = 512;
const FIRST_BYTES = 1024;

/** Packed turns, one after the other, and where each ends. */
interface Chunk {
  bytes: Buffer;
  readonly ends: number[];
}

/**
 * The turns of a session that is not on disk yet. Each is packed at once: as objects, those of hundreds of sessions
 * would be copied by every garbage collection, which holds up all of them.
 */
export class LiveLog {
  private readonly chunks: Chunk[] = [];
  /** How many turns it holds. */
  count = 0;

  constructor(readonly spec: SessionSpec) {}

  add(turn: MarkedTurn): void {
    if (this.count++ % CHUNK_TURNS === 0) this.chunks.push({ bytes: Buffer.alloc(FIRST_BYTES), ends: [] });
    const chunk = this.chunks.at(-1)!;
    const packed = msgpackCodec.encode(turn) as Uint8Array;
    const start = chunk.ends.at(-1) ?? 0;
    const end = start + packed.length;
    if (end > chunk.bytes.length) chunk.bytes = Buffer.concat([chunk.bytes], Math.ceil(1.5 * end));
    chunk.bytes.set(packed, start);
    chunk.ends.push(end);
  }

  /** The turns from this one to the end of its chunk. */
  read(from: number): MarkedTurn[] {
    const chunk = this.chunks[Math.floor(from / CHUNK_TURNS)];
    if (!chunk) return [];
    const { bytes, ends } = chunk;
    const first = from % CHUNK_TURNS;
    return ends
      .slice(first)
      .map((end, i) => msgpackCodec.decode(bytes.subarray(ends[first + i - 1] ?? 0, end)) as MarkedTurn);
  }
}
