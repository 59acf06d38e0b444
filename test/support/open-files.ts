import { relative } from "node:path";
import { pathsIn, realPath, within } from "../../packages/sandbox/src/paths.ts";

/** The files in a folder that a process has open. It needs Linux. */
export function openFilesIn(folder: string, pid = process.pid) {
  const open = pathsIn(`/proc/${pid}/fd`).map(realPath);
  return open.filter((path) => within(path, folder)).map((path) => relative(folder, path));
}
