import { type BigIntStats, constants, readSync } from "node:fs";
import { MEGABYTE } from "@arena/sandbox/limits";
import { hashOf } from "@arena/system/hash";
import { BLOCK_BYTES, type Block, isStorablePath, STORAGE_LIMITS } from "../../session/stored-files.ts";
import { ContentsError, type Entry, walk, withFile } from "./untrusted-folder.ts";

export interface KnownFile {
  readonly hashes: readonly string[];
  readonly size: number;
  /** While the file's metadata gives this text, it has not changed. Null when it must be read to tell. */
  readonly stamp: string | null;
}

export type FileIndex = ReadonlyMap<string, KnownFile>;

export interface Scan {
  readonly index: FileIndex;
  /** How it differs from the index that was known. */
  readonly blocks: readonly Block[];
  /** The paths of links, pipes and sockets, and those that are not storable. */
  readonly leftOut: readonly string[];
  /** Whether the owner may write to all of it. Permissions are not stored. */
  readonly isWritable: boolean;
}

const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => `${ino} ${size} ${mtimeNs} ${ctimeNs}`;

function* blocksOf(descriptor: number, size: number): Generator<Uint8Array> {
  for (let offset = 0; offset === 0 || offset < size; offset += BLOCK_BYTES) {
    const data = new Uint8Array(Math.min(size - offset, BLOCK_BYTES));
    if (readSync(descriptor, data, 0, data.length, offset) < data.length) throw new ContentsError("is still changing");
    yield data;
  }
}

/**
 * Compares a folder with what is `known` of it, and reads only the files whose metadata has changed. `now` is the file
 * system's own time: a file that changed in this very tick could change again without a new stamp, so it gets none.
 * Throws a ContentsError for a folder beyond the limits.
 */
export function scanFolder(root: string, megabytes: number, known: FileIndex = new Map(), now = 0n): Scan {
  const index = new Map<string, KnownFile>();
  const blocks: Block[] = [];
  const leftOut: string[] = [];
  let [bytes, isWritable] = [0, true];

  function read({ path, location, stats }: Entry): KnownFile {
    const before = known.get(path);
    if (before?.stamp === stampOf(stats)) return before;
    const hashes: string[] = [];
    const add = (data: Uint8Array): void => {
      const position = hashes.push(hashOf(data)) - 1;
      if (hashes[position] !== before?.hashes[position]) blocks.push({ path, position, data });
    };
    const size = stats.isFile() ? Number(stats.size) : 0;
    if (stats.isDirectory()) add(new Uint8Array());
    else {
      withFile(location, constants.O_RDONLY, (descriptor) => {
        for (const data of blocksOf(descriptor, size)) add(data);
      });
    }
    return { hashes, size, stamp: stats.ctimeNs < now ? stampOf(stats) : null };
  }

  walk(root, STORAGE_LIMITS, (entry) => {
    const { path, stats } = entry;
    if (!isStorablePath(path) || !(stats.isDirectory() || (stats.isFile() && stats.nlink <= 1n))) {
      leftOut.push(path);
      return;
    }
    if (stats.isFile()) bytes += Number(stats.size);
    if (bytes > megabytes * MEGABYTE) throw new ContentsError(`holds more than the ${megabytes} MB of --storage`);
    isWritable &&= (stats.mode & 0o600n) === 0o600n;
    index.set(path, read(entry));
  });
  for (const [path, { hashes }] of known) {
    for (let position = index.get(path)?.hashes.length ?? 0; position < hashes.length; position++) {
      blocks.push({ path, position, data: null });
    }
  }
  return { index, blocks, leftOut: leftOut.sort(), isWritable };
}

/** Follows the folder's name in a sentence. */
export function describeLeftOut([first, ...more]: readonly string[]): string {
  const others = more.length > 0 ? ` and ${more.length} more` : "";
  return `holds ${JSON.stringify(first!.slice(0, 80))}${others}, but only ordinary files and folders with plain names are kept`;
}
