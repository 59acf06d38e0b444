import { InputError, messageOf } from "@arena/text/errors";
import { Database } from "./database.ts";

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
    if ((error as { code?: string }).code === "SQLITE_BUSY") return null;
    throw new InputError(`cannot write ${file}: ${messageOf(error)}`);
  }
  return () => database.close();
}
