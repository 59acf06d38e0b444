import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf, RunError } from "@arena/text/errors";

export interface PlannedFile {
  readonly path: string;
  readonly text: string;
}

/** Errors that a different path would avoid, as opposed to a full or failing disk. */
const WRONG_PATH = ["EACCES", "EEXIST", "EISDIR", "ENOTDIR", "ENAMETOOLONG", "ENOENT", "EROFS"];

/** Writes nothing if a file is in the way, unless `replace` is set. A file is never left half written. */
export function saveFiles(files: readonly PlannedFile[], replace: boolean): void {
  const taken = replace ? undefined : files.find(({ path }) => existsSync(path));
  if (taken) throw new InputError(`${taken.path} exists already; choose another --to, or add --force to replace it`);
  for (const { path, text } of files) {
    const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draft, text);
      renameSync(draft, path);
    } catch (error) {
      if (existsSync(draft)) rmSync(draft);
      const Failure = WRONG_PATH.includes((error as NodeJS.ErrnoException).code ?? "") ? InputError : RunError;
      throw new Failure(`cannot write ${path}: ${messageOf(error)}`);
    }
  }
}
