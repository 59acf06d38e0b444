// A folder agent plays from its own folder, so a run must notice when that no longer holds what it has recorded.
import { existsSync, fstatSync } from "node:fs";
import { basename } from "node:path";
import { messageOf, RunError } from "@arena/text/errors";
import { contentOf, entriesIn, type FolderListing, stampOf } from "../agents/folder-hash.ts";
import type { Host } from "../agents/host.ts";
import type { Plan } from "../plan/plan.ts";

const SOURCE = /(?:^agent\.json|\.(?:py|[cm]?[jt]s|java|kt|scala|sh|rb|pl|lua|r|jl|php|go|rs|c|cpp))$/i;
const COMPILED = /\.(?:class|jar|pyc|so|node|wasm)$/i;
/** What an organiser's `tee` or `nohup` writes, and an editor's working copies. */
const LOG_OR_DRAFT = /(?:^|\.)(?:log|out|err)(?:\.txt)?$|\.sw[a-p]$|~$|^\.?#/i;

type Change = "changed" | "removed" | "added";

/** Whether the file is where this process's own output goes. */
function isOwnOutput(stamp: string): boolean {
  return [1, 2].map((each) => fstatSync(each)).some((stats) => stats.isFile() && stamp.startsWith(`${stats.ino}/`));
}

class WatchedFolder {
  private readonly stamps: Map<string, string>;

  /** An agent that can write in its folder may keep data there, so then only its source files count. */
  constructor(
    private readonly folder: string,
    private readonly files: FolderListing,
    private readonly isWritable: boolean,
  ) {
    this.stamps = new Map([...files].map(([path, { stamp }]) => [path, stamp]));
  }

  /** Null while it holds what it held. */
  firstChange(): string | null {
    if (!existsSync(this.folder)) return `its folder ${this.folder} was moved or removed`;
    const missing = new Set(this.files.keys());
    const folders = [this.folder];
    for (const folder of folders) {
      for (const entry of entriesIn(folder)) {
        const { path, kind } = entry;
        missing.delete(path);
        if (kind === "folder") folders.push(path);
        else if (!this.files.has(path) && this.counts(path, "added")) return `${path} was added`;
        else if (this.files.has(path) && this.counts(path, "changed") && this.differs(entry))
          return `${path} was changed`;
      }
    }
    const removed = [...missing].find((path) => this.counts(path, "removed"));
    return removed ? `${removed} was removed` : null;
  }

  private counts(path: string, change: Change): boolean {
    const name = basename(path);
    if (LOG_OR_DRAFT.test(name) && name !== "a.out") return false;
    if (change === "added") return !this.isWritable && (SOURCE.test(name) || COMPILED.test(name));
    return !this.isWritable || SOURCE.test(name);
  }

  private differs(entry: { path: string; kind: string }): boolean {
    const stamp = stampOf(entry.path);
    if (stamp === this.stamps.get(entry.path) || isOwnOutput(stamp)) return false;
    if (contentOf(entry) !== this.files.get(entry.path)!.hash) return true;
    this.stamps.set(entry.path, stamp);
    return false;
  }
}

/** Gives a check that throws once a folder of the plan's agents differs from what was hashed. `remedy` ends its message. */
export async function watchAgentFolders(plan: Plan, host: Host, remedy: string): Promise<() => void> {
  const watched = new Map<string, { name: string; watch: WatchedFolder }>();
  for (const { source, name } of plan.entrants.filter(({ source }) => source.kind !== "remote")) {
    const { folder, files } = await host.prepare(source, name);
    if (files) watched.set(folder, { name, watch: new WatchedFolder(folder, files, host.sandbox !== "os") });
  }
  function changeIn(watch: WatchedFolder, triesLeft = 2): string | null {
    try {
      return watch.firstChange();
    } catch (error) {
      // A file or folder may have gone between listing and reading it.
      return triesLeft > 0 ? changeIn(watch, triesLeft - 1) : `its folder cannot be read (${messageOf(error)})`;
    }
  }
  return () => {
    for (const { name, watch } of watched.values()) {
      const change = changeIn(watch);
      if (change) throw new RunError(`agent ${name} is no longer what it was at the start: ${change}. ${remedy}`);
    }
  };
}
