import { msgpackCodec } from "@arena/protocol-schema/codec";
import type { Turn } from "../../reports/turns.ts";
import type { SessionSpec } from "../../session/spec.ts";

const CHUNK_TURNS = 512;

/** The turns of a session that is not on disk yet. Full chunks are packed, so that a long session stays small. */
export class LiveLog {
  private readonly packed: Uint8Array[] = [];
  private latest: Turn[] = [];

  constructor(readonly spec: SessionSpec) {}

  add(turn: Turn): void {
    if (this.latest.push(turn) < CHUNK_TURNS) return;
    this.packed.push(Buffer.from(msgpackCodec.encode(this.latest) as Uint8Array));
    this.latest = [];
  }

  /** The turns from this one to the end of its chunk. */
  read(from: number): Turn[] {
    const at = Math.floor(from / CHUNK_TURNS);
    if (at > this.packed.length) return [];
    const chunk = at < this.packed.length ? (msgpackCodec.decode(this.packed[at]!) as Turn[]) : this.latest;
    return chunk.slice(from % CHUNK_TURNS);
  }
}
