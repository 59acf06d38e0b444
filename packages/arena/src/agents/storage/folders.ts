import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { system } from "@arena/sandbox/systems/current";
import type { Program } from "../program.ts";
import { StorageFolder } from "./folder.ts";
import { GrowthWatch, type WatchedProcess } from "./growth.ts";

/** The copies of one store on a host. A process takes one as it starts. */
export interface StoreCopies {
  take(process: WatchedProcess): Promise<StorageFolder>;
  /** Offers the folder to the store's next process, which waits for `ended`. */
  giveBack(folder: Promise<StorageFolder>, ended: Promise<void>): void;
}

/** A host's storage folders. Each is kept for its store's next process, so that a fresh process costs no new copy. */
export class StorageFolders {
  private readonly programs = new Map<Program, Map<string, Program>>();
  private readonly growth = new GrowthWatch();

  constructor(private readonly workspace: string) {}

  /** The program, with a copy of this store for each process. The pool gives such a process no other store's session. */
  attach(program: Program, store: string, megabytes: number): Program {
    const byStore = this.programs.get(program) ?? new Map<string, Program>();
    this.programs.set(program, byStore);
    if (!byStore.has(store)) byStore.set(store, { ...program, storage: this.copiesOf(megabytes) });
    return byStore.get(store)!;
  }

  private copiesOf(megabytes: number): StoreCopies {
    const { workspace, growth } = this;
    const spares: Promise<StorageFolder | null>[] = [];
    async function keepOrRemove(folder: StorageFolder): Promise<StorageFolder | null> {
      growth.delete(folder);
      // The process may have written more after its last session, and the next one must not be blamed for that.
      if (folder.isReusable) folder.collect();
      if (folder.isReusable) return folder;
      await system.removeTree(folder.home);
      return null;
    }
    return {
      async take(process) {
        const folder = (await spares.pop()) ?? new StorageFolder(mkdtempSync(join(workspace, "storage-")), megabytes);
        growth.add(folder, process);
        return folder;
      },
      giveBack(folder, ended) {
        spares.push(
          ended
            .then(() => folder)
            .then(keepOrRemove)
            .catch(() => null),
        );
      },
    };
  }
}
