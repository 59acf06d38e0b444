import {
  constants,
  ftruncateSync,
  mkdirSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { hashOf } from "@arena/system/hash";
import { RunError } from "@arena/text/errors";
import type { Fault } from "../../session/link.ts";
import {
  BLOCK_BYTES,
  type Block,
  type Collected,
  digestOf,
  type FileChanges,
  type FileSource,
  isStorablePath,
  type SeatStorage,
} from "../../session/stored-files.ts";
import { describeLeftOut, type FileIndex, type KnownFile, type Scan, scanFolder } from "./scan.ts";
import { ContentsError, locate, problemWithContents, withFile } from "./untrusted-folder.ts";

/** A folder as it is to be, and by path the blocks that must be written for that. */
interface Target {
  readonly index: FileIndex;
  readonly writes: ReadonlyMap<string, readonly Block[]>;
}

/** Null when the changes, put on top of `current`, do not give the store that they describe. */
function targetOf(current: FileIndex, { blocks, complete, digest }: FileChanges): Target | null {
  const index = new Map<string, KnownFile>(complete ? [] : current);
  const writes = new Map<string, Block[]>();
  for (const block of blocks.toSorted((a, b) => a.position - b.position)) {
    const { path, position, data } = block;
    if (!isStorablePath(path)) return null;
    const { hashes: before = [], size = 0 } = index.get(path) ?? {};
    const hashes = data ? before.toSpliced(position, 1, hashOf(data)) : before.slice(0, position);
    const end = position * BLOCK_BYTES + (data?.length ?? 0);
    // Only a file's last block is short.
    const sizeWithData = data?.length === BLOCK_BYTES ? Math.max(size, end) : end;
    if (hashes.length === 0) index.delete(path);
    else index.set(path, { hashes, size: data ? sizeWithData : Math.min(size, end), stamp: null });
    if (!data || hashes[position] === current.get(path)?.hashes[position]) continue;
    if (writes.has(path)) writes.get(path)!.push(block);
    else writes.set(path, [block]);
  }
  // A file that is right already keeps its stamp, and so is not read again.
  for (const [path, { size }] of index) {
    if (!writes.has(path) && current.get(path)?.size === size) index.set(path, current.get(path)!);
  }
  return digestOf(index) === digest ? { index, writes } : null;
}

function writeFile(location: Buffer, blocks: readonly Block[], size: number): void {
  withFile(location, constants.O_WRONLY | constants.O_CREAT, (descriptor) => {
    for (const { position, data } of blocks) {
      for (let done = 0; done < data!.length; ) {
        done += writeSync(descriptor, data!, done, data!.length - done, position * BLOCK_BYTES + done);
      }
    }
    ftruncateSync(descriptor, size);
  });
}

/** A copy of one store on this machine. It serves one process at a time, and outlives it. */
export class StorageFolder implements SeatStorage {
  /** What the agent is given. */
  readonly path: string;
  isReusable = true;
  private index: FileIndex = new Map();
  /** The store's version at the last `load`. */
  private version = 0;

  /** `home` is an empty folder that no agent sees. */
  constructor(
    readonly home: string,
    readonly megabytes: number,
  ) {
    this.path = join(home, "files");
    mkdirSync(this.path);
  }

  async load(source: FileSource): Promise<Fault | null> {
    try {
      let changes = await source(this.version);
      const { leftOut } = this.scan();
      if (leftOut.length > 0) throw new ContentsError(describeLeftOut(leftOut));
      let target = targetOf(this.index, changes);
      // The folder has changes that the run did not keep, so it is compared with the whole store.
      if (!target && !changes.complete) {
        changes = await source(0);
        target = targetOf(this.index, changes);
      }
      if (!target) throw new RunError("an agent's stored files do not match their checksum");
      this.apply(target);
      this.version = changes.version;
      return null;
    } catch (error) {
      this.isReusable = false;
      return { kind: "resource", message: `before "start", its storage folder ${problemWithContents(error)}` };
    }
  }

  collect(): Collected {
    try {
      const { blocks, index, leftOut } = this.scan();
      const problem = leftOut.length > 0 ? `its storage folder ${describeLeftOut(leftOut)}` : null;
      return { blocks, digest: digestOf(index), problem };
    } catch (error) {
      this.isReusable = false;
      const problem = `its storage folder ${problemWithContents(error)}, so the session's changes were not kept`;
      return { blocks: [], digest: "", problem };
    }
  }

  private scan(): Scan {
    const clock = join(this.home, "clock");
    writeFileSync(clock, "0");
    const scan = scanFolder(this.path, this.megabytes, this.index, statSync(clock, { bigint: true }).ctimeNs);
    this.index = scan.index;
    this.isReusable &&= scan.isWritable && scan.leftOut.length === 0;
    return scan;
  }

  private apply({ index, writes }: Target): void {
    // A folder's path sorts before those of its contents.
    const gone = [...this.index.keys()].filter((path) => !index.has(path));
    for (const path of gone.sort().reverse()) locate(this.path, path, path.endsWith("/") ? rmdirSync : unlinkSync);
    const changed = [...index.keys()].filter((path) => index.get(path) !== this.index.get(path));
    for (const path of changed.sort()) {
      if (path.endsWith("/")) locate(this.path, path, mkdirSync);
      else locate(this.path, path, (location) => writeFile(location, writes.get(path) ?? [], index.get(path)!.size));
    }
    this.index = index;
  }
}
