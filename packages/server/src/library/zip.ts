import { isUtf8 } from "node:buffer";
import { InputError, messageOf } from "@arena/text/errors";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { MAX_FILES } from "../contract/library.ts";
import type { UploadedFile } from "../contract/types.ts";
import { MEGABYTE } from "../options.ts";
import { Refusal } from "../refusal.ts";

export interface ReceivedFile {
  /** Relative, with slashes. It has not been checked. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly executable?: boolean;
}

/** What archivers put beside the folder that they were given. */
const ARCHIVER_FILE = /(^|\/)(__MACOSX\/|(\.DS_Store|desktop\.ini|Thumbs\.db)$)|\/$/;
/** The upper half of code page 437, which the zip format prescribes for a name that is not marked as UTF-8. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** macOS and Linux write UTF-8 without marking it. */
function unmarkedName(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes).toString();
  return Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join("");
}

function unzip({ name, bytes }: ReceivedFile, filter: (member: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter, filenameDecoder: unmarkedName });
  } catch (error) {
    throw new InputError(`${name} cannot be unpacked (${messageOf(error)}); make an ordinary zip, without a password`);
  }
}

/** How many characters to cut from each path so that it starts inside the folders that hold them all. */
function commonFolderLength(paths: readonly string[]): number {
  for (let length = 0; ; ) {
    const end = (paths[0]?.indexOf("/", length) ?? -1) + 1;
    const folder = paths[0]?.slice(0, end) ?? "";
    if (end === 0 || /(^|\/)\.\.\//.test(folder) || !paths.every((path) => path.startsWith(folder))) return length;
    length = end;
  }
}

/** The sizes are checked before anything is inflated, and fflate inflates no member beyond its stated size. */
function filesOfZip(zip: ReceivedFile, maxMegabytes: number, keep: (paths: string[]) => string[]): ReceivedFile[] {
  const listed: (UnzipFileInfo & { path: string })[] = [];
  unzip(zip, (member) => {
    // Windows PowerShell writes backslashes, and macOS writes an accent apart from its letter.
    listed.push({
      ...member,
      path: member.name
        .replaceAll("\\", "/")
        .replace(/^(\.\/)+/, "")
        .normalize("NFC"),
    });
    return false;
  });
  const members = listed.filter(({ path }) => path && !ARCHIVER_FILE.test(path));
  const cut = commonFolderLength(members.map(({ path }) => path));
  const kept = new Set(keep(members.map(({ path }) => path.slice(cut))));
  const wanted = members.filter(({ path }) => kept.has(path.slice(cut)));
  if (wanted.length === 0) throw new InputError(`${zip.name} holds no file to use`);
  if (wanted.length > MAX_FILES) throw new InputError(`${zip.name} holds more than ${MAX_FILES} files`);
  if (wanted.reduce((sum, { size, originalSize }) => sum + Math.max(size, originalSize), 0) > maxMegabytes * MEGABYTE) {
    throw new Refusal(413, `an upload's files may hold ${maxMegabytes} MB in all, once unpacked`);
  }
  const names = new Set(wanted.map(({ name }) => name));
  const contents = unzip(zip, ({ name }) => names.has(name));
  return wanted.map(({ name, path }) => ({ name: path.slice(cut), bytes: contents[name]! }));
}

/** The files of a request. A lone zip stands for those of its members that `keep` returns. */
export function receivedFiles(
  files: readonly UploadedFile[],
  maxMegabytes: number,
  keep: (paths: string[]) => string[],
): ReceivedFile[] {
  const bytes = files.reduce((sum, { base64 }) => sum + Buffer.byteLength(base64, "base64"), 0);
  if (bytes > maxMegabytes * MEGABYTE) throw new Refusal(413, `an upload's files may hold ${maxMegabytes} MB in all`);
  const decoded = files.map(({ base64, ...file }) => ({ ...file, bytes: Buffer.from(base64, "base64") }));
  return decoded.length === 1 && /\.zip$/i.test(decoded[0]!.name)
    ? filesOfZip(decoded[0]!, maxMegabytes, keep)
    : decoded;
}
