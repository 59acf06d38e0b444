import { rmSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "@arena/text/errors";
import { nanoid } from "nanoid";
import { Database } from "./database.ts";
import { SqliteUnavailable } from "./sqlite.ts";

/**
 * Takes the lock in this empty file, and returns what releases it; null when another holds it. It is SQLite's own
 * file lock, which the operating system releases even when the holder is killed.
 */
export function tryLock(file: string, waitMs = 0): (() => void) | null {
  let database: Database | undefined;
  try {
    database = new Database(file, waitMs);
    database.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
  } catch (error) {
    database?.close();
    if (error instanceof SqliteUnavailable) throw error;
    if ((error as { code?: string }).code === "SQLITE_BUSY") return null;
    throw new InputError(`cannot write ${file}: ${messageOf(error)}`);
  }
  return () => database.close();
}

/**
 * Call it when a lock in this folder seems taken. SQLite reports a disk without locks (ENOLCK) in the same way, so this
 * tries a new file, whose lock nobody can hold.
 */
export function refuseDiskWithoutLocks(folder: string): void {
  const probe = join(folder, `run.lock.${nanoid()}`);
  let unlock: (() => void) | null;
  try {
    unlock = tryLock(probe);
  } catch {
    // A folder that cannot be written tells nothing.
    return;
  }
  unlock?.();
  rmSync(probe, { force: true });
  if (unlock) return;
  throw new InputError(
    `the disk that holds ${folder} has no file locks, as with some NFS mounts; use a folder on a local disk, and copy it when the run has ended`,
  );
}
