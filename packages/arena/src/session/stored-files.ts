// The files of `--persistence files` as plain data. They are stored and sent in blocks, so that a line added to a long
// log costs one block.

import { hashOf } from "@arena/system/hash";
import type { Fault } from "./link.ts";

export const BLOCK_BYTES = 64 * 1024;

/** What one store may hold, besides its size. `entries` counts files and folders. */
export const STORAGE_LIMITS = { entries: 10_000, depth: 16, pathBytes: 512 } as const;

/** A part of a file. An empty file is one empty block, and so is a folder, whose path ends in "/". */
export interface Block {
  readonly path: string;
  readonly position: number;
  /** Null for a block that was removed. */
  readonly data: Uint8Array | null;
}

/** What brings a copy of a store from an earlier version to this one. */
export interface FileChanges {
  /** Rises with each session that changes the store. A store starts empty, at 0. */
  readonly version: number;
  /** The `digestOf` the whole store at this version. */
  readonly digest: string;
  /** Whether `blocks` is the whole store, so that all else must go. */
  readonly complete: boolean;
  readonly blocks: readonly Block[];
}

/** Gives a store's changes after the version `since`. After 0, that is the whole store. */
export type FileSource = (since: number) => FileChanges | Promise<FileChanges>;

/** What a session changed in a folder. */
export interface Collected {
  readonly blocks: readonly Block[];
  /** Of the store with these changes. */
  readonly digest: string;
  /** What was not kept, and why. */
  readonly problem: string | null;
}

export interface FileWrite extends Collected {
  readonly store: string;
  readonly seat: number;
}

/** The folder that ARENA_STORAGE names for one process. @internal */
export interface SeatStorage {
  /** Makes it equal to the store. Resolves to a fault if the agent prevents that, and rejects if the host does. */
  load(source: FileSource): Promise<Fault | null>;
  /** What has changed since `load`. */
  collect(): Collected;
  /** False once it holds something that no store can. It then serves no further session. */
  readonly isReusable: boolean;
}

/** The hashes of each file's blocks, by path. */
type FileHashes = ReadonlyMap<string, { readonly hashes: readonly string[] }>;

export function digestOf(files: FileHashes): string {
  return hashOf(JSON.stringify([...files.keys()].sort().map((path) => [path, files.get(path)!.hashes])));
}

export const NO_FILES: FileChanges = { version: 0, digest: digestOf(new Map()), complete: true, blocks: [] };

/** Whether the path is relative, stays inside its folder, and is short text that can be printed. */
export function isStorablePath(path: string): boolean {
  const names = path.replace(/\/$/, "").split("/");
  const isPlain = (name: string): boolean => !/^\.{0,2}$|[\p{Cc}\\\uFFFD]/u.test(name);
  return names.every(isPlain) && Buffer.byteLength(path) <= STORAGE_LIMITS.pathBytes;
}
