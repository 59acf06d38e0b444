/** How deep arrays and objects may nest in a frame. */
export const MAX_DEPTH = 64;

const TOO_DEEP = `it nests deeper than ${MAX_DEPTH} levels`;

/** Payload sizes of the fixed-width MessagePack numbers, by marker from float32 (0xca) to int64 (0xd3). */
const NUMBER_BYTES = [4, 8, 1, 2, 4, 8, 1, 2, 4, 8];

function isStringMarker(marker: number): boolean {
  return (marker >= 0xa0 && marker <= 0xbf) || (marker >= 0xd9 && marker <= 0xdb);
}

function readLength(bytes: Uint8Array, at: number, width: number): number {
  let length = 0;
  for (let i = 0; i < width; i++) length = length * 256 + (bytes[at + i] ?? 0);
  return length;
}

function skipItems(bytes: Uint8Array, start: number, count: number, keyed: boolean, depth: number): number {
  if (depth >= MAX_DEPTH) throw new Error(TOO_DEEP);
  let at = start;
  for (let i = 0; i < count; i++) {
    if (keyed) {
      if (at < bytes.length && !isStringMarker(bytes[at]!)) throw new Error("a map key is not a string");
      at = skipValue(bytes, at, depth + 1);
    }
    at = skipValue(bytes, at, depth + 1);
  }
  return at;
}

function skipValue(bytes: Uint8Array, start: number, depth: number): number {
  if (start >= bytes.length) throw new Error("it ends in the middle of a value");
  const marker = bytes[start]!;
  const at = start + 1;
  if (marker <= 0x7f || marker >= 0xe0 || marker === 0xc0 || marker === 0xc2 || marker === 0xc3) return at;
  if (marker <= 0x9f) return skipItems(bytes, at, marker & 0x0f, marker <= 0x8f, depth);
  if (marker <= 0xbf) return at + (marker & 0x1f);
  if (marker >= 0xca && marker <= 0xd3) return at + NUMBER_BYTES[marker - 0xca]!;
  if (marker >= 0xd9 && marker <= 0xdb) {
    const width = 1 << (marker - 0xd9);
    return at + width + readLength(bytes, at, width);
  }
  if (marker >= 0xdc) {
    const width = marker % 2 === 0 ? 2 : 4;
    return skipItems(bytes, at + width, readLength(bytes, at, width), marker >= 0xde, depth);
  }
  if (marker >= 0xc4 && marker <= 0xc6) throw new Error("it holds a byte string; send text as a string");
  throw new Error(marker === 0xc1 ? "it holds the unused marker 0xc1" : "it holds an extension type");
}

/**
 * Throws unless the bytes are exactly one MessagePack value that JSON could also express. msgpackr decodes
 * extensions whatever its options say (records, sets, errors, typed arrays), and records leave state behind in the
 * decoder, so a frame is walked before it gets there.
 */
export function assertPlainMessagePack(bytes: Uint8Array): void {
  const end = skipValue(bytes, 0, 0);
  if (end > bytes.length) throw new Error("it ends in the middle of a value");
  if (end < bytes.length) throw new Error("more bytes follow the first value");
}

/** Throws when parsed JSON nests too deep for code that recurses over it. */
export function assertShallow(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= MAX_DEPTH) throw new Error(TOO_DEEP);
  for (const child of Array.isArray(value) ? value : Object.values(value)) assertShallow(child, depth + 1);
}
