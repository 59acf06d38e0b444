import { closeSync, openSync, readSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { shellWord } from "@arena/text/shell";
import { executableAt, realPath, within } from "./paths.ts";

const SHELL = /(?:^|\/)(?:ba|da|z)?sh$/;
/** What sh and bash say of a script whose interpreter does not exist. */
const NO_INTERPRETER = /exec: .*: not found$|bad interpreter|required file not found/;

function firstLine(path: string): string {
  const buffer = Buffer.alloc(256);
  const descriptor = openSync(path, "r");
  try {
    return buffer.toString("utf8", 0, readSync(descriptor, buffer)).split("\n")[0]!;
  } finally {
    closeSync(descriptor);
  }
}

function problemOf([first = "", second = ""]: readonly string[], folder: string, errors: string | null): string | null {
  const underShell = SHELL.test(first);
  const name = underShell ? second : first;
  const path = realPath(resolve(folder, name));
  // The message may go to whoever uploaded the agent, so it tells of no file outside the agent's folder.
  if (!within(path, folder) || !statSync(path).isFile()) return null;
  if (errors === null) {
    if (underShell) return null;
    if (!executableAt(path)) {
      if (sep === "\\") return `${name} is no program for Windows; put its interpreter before it in "command"`;
      return `${name} exists but is not executable; in the agent's folder, run: chmod +x ${shellWord(name)}`;
    }
    if (!name.includes("/")) return `${name} is not on the PATH; write "./${name}" for the file in the agent's folder`;
  }
  const line = firstLine(path);
  if (line.endsWith("\r") && (underShell || line.startsWith("#!"))) {
    return `${name} has Windows line ends (CRLF); save it with Unix line ends (LF)`;
  }
  const interpreter = /^#!\s*(\S+)/.exec(line)?.[1];
  const isMissing = errors === null || (NO_INTERPRETER.test(errors) && errors.includes(path));
  return !underShell && interpreter && isMissing
    ? `the first line of ${name} names ${interpreter}, which was not found`
    : null;
}

/**
 * Why a script in `folder` did not start, where the system's own error would mislead; otherwise null. `errors` is the
 * end of its standard error, or null if no process was started.
 */
export function commandProblem(command: readonly string[], folder: string, errors: string | null): string | null {
  try {
    return problemOf(command, folder, errors);
  } catch {
    // There is no such file, or it cannot be read.
    return null;
  }
}
