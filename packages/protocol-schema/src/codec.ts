// Imports no zod, so that an agent's process can use it without paying for the schemas at start.
import { Packr, Unpackr } from "msgpackr";
import { assertPlainMessagePack, assertShallow } from "./plain-data.ts";

export { MAX_DEPTH } from "./plain-data.ts";

/** One encoding of the wire protocol. */
export interface Codec {
  /** The WebSocket subprotocol that selects it. */
  readonly subprotocol: string;
  /** Whether its frames are binary, or text. */
  readonly binary: boolean;
  encode(message: object): Uint8Array | string;
  /** The value in a frame, not yet checked against a schema. Throws an Error that says what is wrong with it. */
  decode(frame: Uint8Array | string): unknown;
}

// Packr appends to its buffer and starts a new one when that is full, so an encoded frame is never overwritten.
const packr = new Packr({ useRecords: false, encodeUndefinedAsNil: true, variableMapSize: true, useToJSON: true });
const unpackr = new Unpackr({ useRecords: false, mapsAsObjects: true, int64AsType: "number" });
const utf8 = new TextDecoder("utf-8", { fatal: true });

export const msgpackCodec: Codec = {
  subprotocol: "arena.v1.msgpack",
  binary: true,
  encode: (message) => packr.pack(message),
  decode(frame) {
    if (typeof frame === "string") throw new Error("it is text");
    assertPlainMessagePack(frame);
    return unpackr.unpack(frame);
  },
};

export const jsonCodec: Codec = {
  subprotocol: "arena.v1.json",
  binary: false,
  encode: (message) => JSON.stringify(message),
  decode(frame) {
    const value: unknown = JSON.parse(typeof frame === "string" ? frame : utf8.decode(frame));
    assertShallow(value);
    return value;
  },
};

export const codecs: readonly Codec[] = [msgpackCodec, jsonCodec];
