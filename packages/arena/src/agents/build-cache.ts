import { accessSync, constants, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { pathsIn, realPath } from "@arena/sandbox/paths";
import { hashOf } from "@arena/system/hash";

const KEEP_MS = 30 * 24 * 3600 * 1000;

export function cacheFolder(): string {
  const { XDG_CACHE_HOME: base = "" } = process.env;
  return realPath(join(isAbsolute(base) ? base : join(homedir(), ".cache"), "negotiation-arena"));
}

/** Folders of built files, kept between runs. An entry that goes unused for 30 days is removed. */
export class BuildCache {
  private readonly entries = new Map<string, Promise<string>>();

  /** `workspace` takes the entries where the user's cache folder cannot be written. */
  constructor(private readonly workspace: string) {}

  /** The folder that `build` filled for these inputs, now or in an earlier run. */
  get(kind: string, inputs: unknown, build: (folder: string) => Promise<void> | void): Promise<string> {
    const name = `${kind}-${hashOf(JSON.stringify(inputs)).slice(0, 32)}`;
    if (!this.entries.has(name)) this.entries.set(name, this.findOrBuild(name, build));
    return this.entries.get(name)!;
  }

  private writableRoot(): string {
    try {
      mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
      accessSync(cacheFolder(), constants.W_OK);
      return cacheFolder();
    } catch {
      return this.workspace;
    }
  }

  private async findOrBuild(name: string, build: (folder: string) => Promise<void> | void): Promise<string> {
    const root = this.writableRoot();
    const entry = join(root, name);
    if (!existsSync(entry)) {
      removeUnused();
      // The entry appears by a rename, so that another arena never sees half of it.
      const draft = mkdtempSync(join(root, "draft-"));
      try {
        await build(draft);
        renameSync(draft, entry);
      } catch (error) {
        rmSync(draft, { recursive: true, force: true });
        if (!existsSync(entry)) throw error;
      }
    }
    await utimes(entry, new Date(), new Date());
    return entry;
  }
}

function removeUnused(): void {
  for (const path of pathsIn(cacheFolder())) {
    const usedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - usedAt > KEEP_MS) rmSync(path, { recursive: true, force: true });
  }
}
