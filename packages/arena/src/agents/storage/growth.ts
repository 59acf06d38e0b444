import { statSync } from "node:fs";
import { MEGABYTE } from "@arena/sandbox/limits";
import { pathsIn } from "@arena/sandbox/paths";
import type { Usage } from "@arena/sandbox/usage";
import { log } from "@arena/system/log";
import type { Fault } from "../../session/link.ts";
import { STORAGE_LIMITS } from "../../session/stored-files.ts";
import type { StorageFolder } from "./folder.ts";
import { ContentsError, problemWithContents, walk } from "./untrusted-folder.ts";

const SHORTEST_PAUSE_MS = 100;
/** After a pass, the watch pauses this many times as long as the pass took. */
const PAUSE_FACTOR = 20;
/** While a session lasts, a folder may hold twice its limits and this much, so that a file can be replaced by a copy. */
const SPARE_MB = 16;
const WHILE_RUNNING = { entries: 2 * STORAGE_LIMITS.entries, depth: 2 * STORAGE_LIMITS.depth };

export interface WatchedProcess {
  usage(): Usage | null;
  killForViolation(fault: Fault): void;
}

/** Files that were deleted while open still fill the disk, and no listing shows them. */
function bytesOfDeletedFiles(usage: Usage | null, device: number): number {
  const sizes = new Map<number, number>();
  for (const path of usage?.folders.flatMap((folder) => pathsIn(`${folder}/fd`)) ?? []) {
    try {
      const { nlink, dev, ino, blocks } = statSync(path);
      if (nlink === 0 && dev === device) sizes.set(ino, blocks * 512);
    } catch {
      // The file was closed meanwhile.
    }
  }
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

/** Follows the folder's name in a sentence. Null while it is within bounds. */
function excessOf({ path, home, megabytes }: StorageFolder, usage: Usage | null): string | null {
  let room = (2 * megabytes + SPARE_MB) * MEGABYTE;
  const take = (bytes: number): void => {
    room -= bytes;
    if (room < 0) throw new ContentsError(`grew far past the ${megabytes} MB of --storage`);
  };
  try {
    take(bytesOfDeletedFiles(usage, statSync(home).dev));
    // Space can be reserved beyond a file's size. The first page is free, so that small files count by their size.
    walk(path, WHILE_RUNNING, ({ stats }) => take(Math.max(Number(stats.blocks) * 512 - 4096, 0)));
    return null;
  } catch (error) {
    // Without the operating system's sandbox, an agent can remove the folder itself and make it again.
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? null : problemWithContents(error);
  }
}

/** Ends a process that is filling the disk through its storage folder. */
export class GrowthWatch {
  private readonly watched = new Map<StorageFolder, { process: WatchedProcess; cpu?: number }>();
  private timer: NodeJS.Timeout | null = null;

  add(folder: StorageFolder, process: WatchedProcess): void {
    this.watched.set(folder, { process });
    this.timer ??= setTimeout(() => this.pass(), SHORTEST_PAUSE_MS).unref();
  }

  delete(folder: StorageFolder): void {
    this.watched.delete(folder);
  }

  private pass(): void {
    const began = performance.now();
    for (const [folder, each] of this.watched) {
      const usage = each.process.usage();
      // A process that has used no CPU time has written nothing.
      if (usage && usage.cpu === each.cpu) continue;
      each.cpu = usage?.cpu;
      try {
        const excess = excessOf(folder, usage);
        if (excess === null) continue;
        this.delete(folder);
        folder.isReusable = false;
        each.process.killForViolation({ kind: "resource", message: `its storage folder ${excess}` });
      } catch (err) {
        log.warn({ err }, "a storage folder could not be measured");
      }
    }
    const pause = Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - began));
    this.timer = this.watched.size > 0 ? setTimeout(() => this.pass(), pause).unref() : null;
  }
}
