import { isUtf8 } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { InputError, messageOf } from "@arena/text/errors";
import { LIMITS } from "./limits.ts";

/** A file's text, with no byte-order mark and with \n for every line break. `name` is what messages call it. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file; check the path",
  ENOTDIR: "there is no such file; check the path",
  EACCES: "you have no permission to read it",
};

/** Keeps what is UTF-8 and reads each other byte as Windows-1252, since edited files can hold both. */
function decodeWestern(bytes: Buffer): string {
  return bytes.toString("latin1").replace(SEQUENCE_OR_BYTE, (found) => {
    const sequence = found.length > 1 ? Buffer.from(found, "latin1") : null;
    if (sequence && isUtf8(sequence)) return sequence.toString();
    return Array.from(found, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte).join("");
  });
}

function decodeDeclared(bytes: Buffer): string | null {
  const label = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(bytes.toString("latin1", 0, 1024))?.[1];
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return /^(utf-|windows-1252)/.test(decoder.encoding) ? null : decoder.decode(bytes);
  } catch {
    // The declaration is unknown or untrue.
    return null;
  }
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

function decode(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return decodeUtf32(bytes, true);
  if (start.startsWith("0000")) return decodeUtf32(bytes, false);
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII in all our formats.
  if (/^(fffe|..00)/.test(start)) return new TextDecoder("utf-16le").decode(bytes);
  if (/^(feff|00)/.test(start)) return new TextDecoder("utf-16be").decode(bytes);
  return isUtf8(bytes) ? bytes.toString() : (decodeDeclared(bytes) ?? decodeWestern(bytes));
}

/** Decodes whatever it is given. `decodeText` is the one that refuses what is no text file. */
export function looseText(bytes: Uint8Array): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).replace(/^\ufeff+/, "");
  let end = text.length;
  // DOS tools end a file with Ctrl-Z, and some copies pad it with zeros.
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text.slice(0, end).replace(/\r\r\n|\r\n?/g, "\n");
}

/** Text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or Windows-1252; any line ending. */
export function decodeText(name: string, bytes: Uint8Array): TextFile {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(`${name}: the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
  }
  const text = looseText(bytes);
  if (text.includes("\0")) throw new InputError(`${name}: this is not a text file; if it is an archive, unpack it`);
  return { name, text };
}

/** At most `limit` bytes of a file or pipe. The default is enough for `decodeText` to see that a file is too large. */
export function readBytes(path: string, limit: number = LIMITS.fileBytes + 1): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY);
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new Error("this is a folder; give a file");
    const bytes = Buffer.allocUnsafe(stats.isFile() ? Math.min(stats.size, limit) : limit);
    let length = 0;
    for (let read = 1; read > 0 && length < bytes.length; length += read) {
      read = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throw new InputError(`${path}: ${REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readTextFile(path: string): TextFile {
  return decodeText(path, readBytes(path));
}
