import { lstatSync, readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { hashOf, hashOfFile } from "@arena/system/hash";
import { InputError, messageOf } from "@arena/text/errors";

/** What tools leave in an agent's folder by themselves, which is no change to the agent. */
const NOT_CODE = new Set([".git", "__pycache__", ".mypy_cache", ".DS_Store"]);

/** The files and links in a folder, by path. A file whose `stamp` is the same need not be read again. */
export type FolderListing = ReadonlyMap<string, { readonly stamp: string; readonly hash: string }>;

export function stampOf(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = lstatSync(path);
  return `${ino}/${size}/${mtimeMs}/${ctimeMs}`;
}

/** Links are not followed, and run folders inside it are left out. */
export function entriesIn(folder: string): { name: string; path: string; kind: "link" | "folder" | "file" }[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_CODE.has(name));
  if (entries.some(({ name }) => name === "run.sqlite")) return [];
  return entries.flatMap((entry) => {
    const kind = entry.isSymbolicLink() ? "link" : entry.isDirectory() ? "folder" : entry.isFile() ? "file" : null;
    return kind ? { name: entry.name, path: join(folder, entry.name), kind } : [];
  });
}

/** A link's target, or a file's hash. */
export const contentOf = ({ path, kind }: { path: string; kind: string }): string =>
  kind === "link" ? readlinkSync(path) : hashOfFile(path);

/** The hash of all that an agent's folder holds, and the listing from which a later change can be told. */
export function hashFolder(top: string): { hash: string; files: FolderListing } {
  const files = new Map<string, { stamp: string; hash: string }>();
  function hashTree(folder: string): string {
    const lines = entriesIn(folder).flatMap((entry) => {
      const { name, path, kind } = entry;
      if (kind !== "folder") files.set(path, { stamp: stampOf(path), hash: contentOf(entry) });
      const hash = kind === "folder" ? hashTree(path) : files.get(path)!.hash;
      return hash ? JSON.stringify(kind === "link" ? [name, "link", hash] : [name, hash]) : [];
    });
    return lines.length > 0 ? hashOf(lines.sort().join("\n")) : "";
  }
  try {
    return { hash: hashTree(top), files };
  } catch (error) {
    throw new InputError(`cannot read the agent in ${top}: ${messageOf(error)}`);
  }
}
