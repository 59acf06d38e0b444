// Limits Node's heap without --max-old-space-size. Any flag for V8 makes Node recompile its own library, which takes
// as long as the rest of its start. Node also sizes its heap by its control group's memory, which files can state.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { totalmem } from "node:os";
import { dirname, join } from "node:path";
import { MEGABYTE } from "../limits.ts";

/** V8 gives its heap half of the memory that it is told of, within these megabytes. */
const HEAP = { share: 0.5, least: 256, most: 2048 };
/** What libuv reads, for control groups of version 2 and of version 1. */
const LIMIT_FILES = ["memory.max", "memory.high", "memory/memory.limit_in_bytes", "memory/memory.soft_limit_in_bytes"];

/** Bubblewrap's arguments for a heap of this many megabytes, or null if only the flag can set it. */
export function nodeHeapMount(megabytes: number, sharedFolder: string): string[] | null {
  const most = Math.min(HEAP.most, (totalmem() * HEAP.share) / MEGABYTE);
  // Without a namespace for control groups, libuv would look under the path of the host's group.
  if (megabytes < HEAP.least || megabytes > most || !existsSync("/proc/self/ns/cgroup")) return null;
  const folder = join(sharedFolder, `cgroup-${megabytes}`);
  for (const file of existsSync(folder) ? [] : LIMIT_FILES.map((name) => join(folder, name))) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${(megabytes * MEGABYTE) / HEAP.share}\n`);
  }
  return ["--ro-bind", folder, "/sys/fs/cgroup"];
}
