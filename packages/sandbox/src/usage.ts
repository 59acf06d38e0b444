import { closeSync, openSync, readdirSync, readlinkSync, readSync } from "node:fs";
import { LIMITS } from "./limits.ts";
import { pathsIn } from "./paths.ts";

/** /proc counts CPU time in hundredths of a second on every processor that Node runs on. */
const TICK_MS = 10;

/** What a sandbox's processes use at one moment. */
export interface Usage {
  /** Milliseconds so far, those of children that have ended included. */
  readonly cpu: number;
  readonly processes: number;
  readonly threads: number;
  /** Pages in memory, shared libraries included: cheap to read, and never less than `memoryOf` finds. */
  readonly pages: number;
  /** Each process's folder in /proc. */
  readonly folders: readonly string[];
}

const buffer = Buffer.alloc(16_384);

/** Empty when the process has gone. */
export function read(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return buffer.toString("latin1", 0, readSync(descriptor, buffer));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Every process in the namespace whose first process has this id outside. */
export function processesInside(first: number): string[] {
  const proc = `/proc/${first}/root/proc`;
  let descriptor: number | undefined;
  try {
    // While the sandbox is built, that path leads to the machine's own /proc, to nothing, and to the machine's again.
    // So the folder is held open, and the one that is listed is the one that was checked.
    descriptor = openSync(proc, "r");
    const held = `/proc/self/fd/${descriptor}`;
    if (readlinkSync(`${held}/1/ns/pid`) !== readlinkSync(`/proc/${first}/ns/pid`)) return [];
    return readdirSync(held).flatMap((name) => (name < ":" ? `${proc}/${name}` : []));
  } catch {
    // It is not built yet, or a setuid bubblewrap does not let us read its root folder.
    return processesUnder(first);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A process and its descendants. An orphan, whose parent has ended, is not found. */
export function processesUnder(id: number | string): string[] {
  // The kernel lists a child under the thread that started it.
  const threads = pathsIn(`/proc/${id}/task`).slice(0, 2 * LIMITS.threads);
  const children = threads.flatMap((thread) => read(`${thread}/children`).split(" ").filter(Boolean));
  return [`/proc/${id}`, ...children.flatMap(processesUnder)];
}

/** Reads what a sandbox's processes use. It keeps their files open, since opening one costs several times more than reading it. */
export class UsageReader {
  private folders: readonly string[] = [];
  private readonly descriptors = new Map<string, number>();

  /** `list` finds the processes' folders in /proc. */
  constructor(private readonly list: () => string[]) {}

  /** With `knownOnly`, it does not list the processes again once it knows at least two. Null when none is left. */
  read(knownOnly: boolean): Usage | null {
    if (!knownOnly || this.folders.length < 2) this.folders = this.list();
    const { folders } = this;
    // Reading is capped at twice the limit on processes, so that a fork bomb cannot make it slow.
    const counted = folders.slice(0, 2 * LIMITS.processes);
    for (const folder of this.descriptors.keys()) if (!counted.includes(folder)) this.forget(folder);
    const usage = { cpu: 0, processes: folders.length, threads: 0, pages: 0, folders };
    for (const folder of counted) {
      const stat = this.statOf(folder);
      if (stat === "") continue;
      // The second field is the command's name, which may hold anything. `field` counts as proc(5) does.
      const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ", 22);
      const field = (number: number): number => Number(fields[number - 3]);
      usage.cpu += (field(14) + field(15) + field(16) + field(17)) * TICK_MS;
      usage.threads += field(20);
      usage.pages += field(24);
    }
    return usage.threads > 0 ? usage : null;
  }

  close(): void {
    for (const folder of this.descriptors.keys()) this.forget(folder);
  }

  /** Empty when the process has gone. */
  private statOf(folder: string): string {
    try {
      if (!this.descriptors.has(folder)) this.descriptors.set(folder, openSync(`${folder}/stat`, "r"));
      return buffer.toString("latin1", 0, readSync(this.descriptors.get(folder)!, buffer, 0, buffer.length, 0));
    } catch {
      this.forget(folder);
      return "";
    }
  }

  private forget(folder: string): void {
    const descriptor = this.descriptors.get(folder);
    if (descriptor !== undefined) closeSync(descriptor);
    this.descriptors.delete(folder);
  }
}

/** Reading is capped at twice the limit on threads, so that a flood of them cannot make it slow. */
function threadsOf({ folders }: Usage): string[] {
  const counted = folders.slice(0, 2 * LIMITS.processes);
  return counted.flatMap((folder) => pathsIn(`${folder}/task`)).slice(0, 2 * LIMITS.threads);
}

/** Whether any thread of the processes is running, or waits only for a core. */
export function isRunnable(usage: Usage): boolean {
  return threadsOf(usage).some((thread) => /\) R [^)]*$/.test(read(`${thread}/stat`)));
}

/** By each thread's folder: the milliseconds for which it has run so far, and has waited for a core. */
export function runnableTimes(usage: Usage): Map<string, { running: number; waiting: number }> {
  return new Map(
    threadsOf(usage).flatMap((thread) => {
      const [running, waiting] = read(`${thread}/schedstat`).split(" ");
      return waiting ? [[thread, { running: Number(running) / 1e6, waiting: Number(waiting) / 1e6 }]] : [];
    }),
  );
}

function bytesIn(text: string, pattern: RegExp): number {
  return [...text.matchAll(pattern)].reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);
}

/** The bytes that the processes hold, without the files that they map. What several of them share counts once. */
export function memoryOf({ folders }: Usage, limit: number): number {
  const apart = folders.map((each) => bytesIn(read(`${each}/status`), /^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm));
  const total = apart.reduce((sum, bytes) => sum + bytes, 0);
  if (total <= limit) return total;
  // Reading smaps_rollup walks every page, so it is done only when the simple sum is over the limit.
  const shares = folders.map((each) =>
    bytesIn(read(`${each}/smaps_rollup`), /^(?:Pss_Anon|Pss_Shmem|SwapPss):\s*(\d+)/gm),
  );
  return shares.reduce((sum, bytes, i) => sum + (bytes || apart[i]!), 0);
}

let knownPageBytes: number | undefined;

export function pageBytes(): number {
  knownPageBytes ??= Number(/^KernelPageSize:\s*(\d+)/m.exec(read("/proc/self/smaps"))?.[1] ?? 64) * 1024;
  return knownPageBytes;
}
