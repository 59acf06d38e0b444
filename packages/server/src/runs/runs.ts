import { existsSync, readdirSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { hashOf } from "@arena/system/hash";
import { log } from "@arena/system/log";
import { RUN_FILE } from "@arena/system/run-file";
import type { PublicationLevel, Run } from "../contract/types.ts";
import { Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { RunFacts } from "../workers/run-file.ts";

/** How long a scan of the command line's runs folder is cached. */
const SCAN_MS = 1000;

/** What the server keeps about a run, besides the run's own file. */
export interface RunRecord extends Pick<Run, "id" | "name" | "kind" | "origin" | "status" | "error"> {
  readonly facts: RunFacts;
  /** By entrant: the id of the competitor whose agent it is. */
  readonly owners: readonly (string | null)[];
  readonly invitations: readonly { readonly seat: number; readonly agent: string; readonly hash: string }[];
  /** The study or competition that it belongs to. */
  readonly partOf?: { readonly kind: "study" | "stage" | "ladder"; readonly id: string };
  /** The upload folders that it needs in order to be resumed. */
  readonly uploads?: readonly string[];
  readonly jobs?: number;
  readonly wait?: number;
  readonly personTurnLimit?: number;
}

/** The server's own runs, and those that the command line has made. */
export class Runs {
  private readonly records: RecordTable<RunRecord>;
  private readonly publications: RecordTable<{ id: string; level?: PublicationLevel }>;
  private outside = new Map<string, { folder: string; stamp: string; record: RunRecord }>();
  private scanned = { at: Number.NEGATIVE_INFINITY, done: Promise.resolve() };

  constructor(
    private readonly state: State,
    private readonly commandLineFolder: string,
    private readonly workers: WorkerPool,
  ) {
    this.records = state.table("runs");
    this.publications = state.table("published");
  }

  own(): RunRecord[] {
    return this.records.all();
  }

  /** One of the server's own runs. */
  get(id: string): RunRecord | undefined {
    return this.records.get(id);
  }

  /** Newest first. */
  async all(): Promise<RunRecord[]> {
    await this.scan();
    const all = [...this.own(), ...[...this.outside.values()].map(({ record }) => record)];
    return all.sort((a, b) => b.facts.createdAt.localeCompare(a.facts.createdAt));
  }

  async find(id: string): Promise<RunRecord | undefined> {
    if (!this.records.get(id)) await this.scan();
    return this.records.get(id) ?? this.outside.get(id)?.record;
  }

  folderOf(id: string): string {
    return this.outside.get(id)?.folder ?? join(this.state.folder, "runs", id);
  }

  put(record: RunRecord): RunRecord {
    return this.records.put(record);
  }

  /** A publication that an earlier release stored has no level, and showed everything. */
  publicationOf(id: string): PublicationLevel | null {
    const publication = this.publications.get(id);
    return publication ? (publication.level ?? "everything") : null;
  }

  publish(id: string, level: PublicationLevel | null): void {
    if (level) this.publications.put({ id, level });
    else this.publications.delete(id);
  }

  async delete(record: RunRecord): Promise<void> {
    const { id, origin, status } = record;
    if (origin !== "server") throw new Refusal(409, "this run was made on the command line; delete its folder there");
    if (status === "running") throw new Refusal(409, "the run is running; stop it first");
    const folder = this.folderOf(id);
    this.records.delete(id);
    try {
      await this.workers.closeRun(folder);
      // The run's own file goes first: if Windows refuses since another program has it open, the run stays whole.
      await rm(join(folder, RUN_FILE), { force: true, recursive: true, maxRetries: 3 });
    } catch (error) {
      this.records.put(record);
      const { code } = error as NodeJS.ErrnoException;
      throw new Refusal(409, `the run's file cannot be deleted (${code}); close the program that has it open`);
    }
    this.publications.delete(id);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private scan(): Promise<void> {
    if (performance.now() - this.scanned.at > SCAN_MS) {
      const done = this.readOutside().finally(() => {
        this.scanned.at = performance.now();
      });
      this.scanned = { at: Number.POSITIVE_INFINITY, done };
    }
    return this.scanned.done;
  }

  private async readOutside(): Promise<void> {
    const top = this.commandLineFolder;
    const inner = statSync(top, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(top) : [];
    const known = new Map([...this.outside.values()].map((each) => [each.folder, each]));
    const outside: typeof this.outside = new Map();
    for (const folder of [top, ...inner.map((name) => join(top, name))]) {
      if (!existsSync(join(folder, RUN_FILE)) || this.records.get(basename(folder))) continue;
      try {
        const { ino, mtimeMs } = statSync(join(folder, RUN_FILE));
        const stamp = `${ino} ${mtimeMs}`;
        const earlier = known.get(folder);
        const settled = earlier?.stamp === stamp && earlier.record.status === "finished";
        const record = settled ? earlier.record : await this.readRun(folder);
        outside.set(record.id, { folder, stamp, record });
      } catch (error) {
        log.debug({ folder, err: error }, "a run of the command line cannot be read");
      }
    }
    this.outside = outside;
  }

  private async readRun(folder: string): Promise<RunRecord> {
    const { facts, status } = await this.workers.call("inspectRun", folder);
    const name = basename(folder);
    // The id includes the creation time, so a new run in an old one's folder does not inherit its publication.
    const id = hashOf(`${name}/${facts.createdAt}`).slice(0, 16);
    const kind = facts.counts.total === 1 ? "session" : "tournament";
    return { id, name, kind, origin: "command-line", status, error: null, facts, owners: [], invitations: [] };
  }
}
