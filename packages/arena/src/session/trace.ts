import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Action, ActionEvent } from "@arena/protocol-schema";
import { Packr } from "msgpackr";

// A trace is deflated MessagePack: a list of chunks, each a flat list of seat, round, time and move for every turn.
// A move is an offer's bid, or a place in this list. It is stored under RUN_FORMAT: only ever add to the end of it.
// The move of an action with text is a map of that move and the text.
const PLAIN_ACTIONS: readonly Action[] = [
  { type: "accept" },
  { type: "reject" },
  { type: "end" },
  { type: "feedback", value: "better" },
  { type: "feedback", value: "same" },
  { type: "feedback", value: "worse" },
  { type: "announce", accepted: true },
  { type: "announce", accepted: false },
];

const FIELDS = 4;
const CHUNK_TURNS = 1024;

/** Most traces are small, and setting up the default tables would take longer than compressing them. */
const QUICK = { level: 1, windowBits: 12, memLevel: 5, chunkSize: 4096 };

type Move = number | readonly number[];
type Chunk = (Move | { move: Move; text: string })[];

const packr = new Packr({ useRecords: false });

function codeOf(action: Action): number {
  const detail = (each: Action): unknown => ("value" in each ? each.value : "accepted" in each && each.accepted);
  return PLAIN_ACTIONS.findIndex((each) => each.type === action.type && detail(each) === detail(action));
}

/** Packs a session's turns as they come, so that a session of millions of turns stays small in memory. */
export class TraceWriter {
  private readonly packed: Uint8Array[] = [];
  private chunk: Chunk = [];

  add({ seat, round, time, action }: ActionEvent): void {
    const move = action.type === "offer" ? action.bid : codeOf(action);
    this.chunk.push(seat, round, time, action.text ? { move, text: action.text } : move);
    if (this.chunk.length === CHUNK_TURNS * FIELDS) this.pack();
  }

  finish(): Uint8Array {
    this.pack();
    return deflateRawSync(packr.pack(this.packed), QUICK);
  }

  private pack(): void {
    this.packed.push(Buffer.from(packr.pack(this.chunk)));
    this.chunk = [];
  }
}

function actionOf(move: Chunk[number]): Action {
  if (typeof move === "number") return PLAIN_ACTIONS[move]!;
  return "text" in move ? { ...actionOf(move.move), text: move.text } : { type: "offer", bid: move };
}

export function* readTrace(trace: Uint8Array): Generator<ActionEvent> {
  for (const packed of packr.unpack(inflateRawSync(trace)) as Uint8Array[]) {
    const chunk: Chunk = packr.unpack(packed);
    for (let i = 0; i < chunk.length; i += FIELDS) {
      const action = actionOf(chunk[i + 3]!);
      yield { seat: chunk[i] as number, round: chunk[i + 1] as number, time: chunk[i + 2] as number, action };
    }
  }
}
