import { createWriteStream, existsSync, mkdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { statsOf } from "@arena/scenario-files/folder";
import { InputError, messageOf, RunError } from "@arena/text/errors";

/** The run's database with SQLite's journal files, and its lock. */
const RUN_OWN_FILE = /^run\.(sqlite|lock)($|[-.])/i;
const BAD_PATH = new Set([
  "EACCES",
  "EEXIST",
  "EISDIR",
  "ELOOP",
  "ENAMETOOLONG",
  "ENOENT",
  "ENOTDIR",
  "EPERM",
  "EROFS",
]);

/** Where a report for `path` goes once links are followed. Throws an InputError where none may go. */
export function reportTarget(path: string): string {
  const stats = statsOf(path);
  if (path === "" || stats?.isDirectory()) throw new InputError(`"${path}" is a folder; give the name of a file`);
  const target = stats?.isFile() ? realpathSync(path) : path;
  if (target.split(/[\\/]/).some((part) => RUN_OWN_FILE.test(part))) {
    throw new InputError(`${path}: that name belongs to a run's own files; choose another`);
  }
  return target;
}

/** Writes a file whole or not at all, so that a failure leaves an earlier one as it was. */
export async function saveReport(path: string, chunks: Iterable<string>): Promise<void> {
  const target = reportTarget(path);
  const isStream = statsOf(target)?.isFile() === false;
  const draft = isStream ? target : join(dirname(target), `.${basename(target)}.${process.pid}.part`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    await pipeline(Readable.from(chunks), createWriteStream(draft, { flags: isStream ? "w" : "wx" }));
    if (!isStream) renameSync(draft, target);
  } catch (error) {
    if (!isStream && existsSync(draft)) rmSync(draft);
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new (BAD_PATH.has(code!) ? InputError : RunError)(`cannot write ${path}: ${messageOf(error)}`);
  }
}
