// Reads and writes a folder that an agent may be changing at the same moment. Each folder on a path is pinned before
// a name in it is used, and no link is followed, so the agent cannot lead the arena to a file outside.

import { type BigIntStats, closeSync, constants, fstatSync, lstatSync, opendirSync, openSync } from "node:fs";
import { system } from "@arena/sandbox/systems/current";

/** The errors that a folder's contents can cause. Any other, such as a full disk, is the host's fault. */
const CAUSED_BY_CONTENTS = new Set(
  "EACCES EEXIST EISDIR ELOOP ENAMETOOLONG ENOENT ENOTDIR ENOTEMPTY ENXIO EPERM ESPIPE ETXTBSY EAGAIN".split(" "),
);

/** The folder holds what it may not. The message follows the folder's name in a sentence. */
export class ContentsError extends Error {}

/** Why the folder's contents made an operation fail. Any other error is thrown again. */
export function problemWithContents(error: unknown): string {
  if (error instanceof ContentsError) return error.message;
  const { code = "" } = error as NodeJS.ErrnoException;
  if (!CAUSED_BY_CONTENTS.has(code)) throw error;
  return `holds something that is unreadable or still changing (${code})`;
}

export interface Entry {
  /** From the root, with "/" between names and after a folder's. */
  readonly path: string;
  /** Leads to the entry until the visit returns. */
  readonly location: Buffer;
  readonly stats: BigIntStats;
}

function pinned<T>(location: string | Buffer, use: (folder: Buffer) => T): T {
  const { path, release } = system.pinFolder(location);
  try {
    return use(Buffer.concat([Buffer.from(path), Buffer.from("/")]));
  } finally {
    release();
  }
}

/** Visits all below `root`, each folder before its contents. What vanishes meanwhile is passed over. */
export function walk(root: string, most: { entries: number; depth: number }, visit: (entry: Entry) => void): void {
  let entries = 0;
  function list(folder: Buffer, prefix: string, depth: number): void {
    // Latin-1 keeps the bytes of a name that is not UTF-8.
    const listing = opendirSync(folder, { encoding: "latin1" });
    try {
      for (let each = listing.readSync(); each; each = listing.readSync()) {
        if (++entries > most.entries) throw new ContentsError(`holds more than ${most.entries} files and folders`);
        if (depth > most.depth) throw new ContentsError(`has folders more than ${most.depth} deep`);
        const name = Buffer.from(each.name, "latin1");
        const location = Buffer.concat([folder, name]);
        const stats = lstatSync(location, { bigint: true, throwIfNoEntry: false });
        if (!stats) continue;
        const path = `${prefix}${name}${stats.isDirectory() ? "/" : ""}`;
        try {
          visit({ path, location, stats });
          if (stats.isDirectory()) pinned(location, (inner) => list(inner, path, depth + 1));
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
        }
      }
    } finally {
      listing.closeSync();
    }
  }
  pinned(root, (folder) => list(folder, "", 1));
}

/** Gives `use` a location of `path` that leads through no link. */
export function locate(root: string | Buffer, path: string, use: (location: Buffer) => void): void {
  const [name, ...rest] = path.replace(/\/$/, "").split("/");
  pinned(root, (folder) => {
    const location = Buffer.concat([folder, Buffer.from(name!)]);
    if (rest.length === 0) use(location);
    else locate(location, rest.join("/"), use);
  });
}

/** Opens an ordinary file that has no other name. O_NONBLOCK keeps a pipe in its place from blocking the arena. */
export function withFile<T>(location: Buffer, flags: number, use: (descriptor: number) => T): T {
  const descriptor = openSync(location, flags | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile() || stats.nlink > 1) throw new ContentsError("is still changing");
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
