import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { RUN_FILE } from "@arena/system/run-file";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import type { Plan } from "../plan/plan.ts";
import { scheduleOf } from "../plan/schedule.ts";
import type { SessionRecord } from "../session/result.ts";
import { Database } from "./database.ts";
import { FIRST_TABLES, type Provenance } from "./format.ts";
import { refuseDiskWithoutLocks, tryLock } from "./lock.ts";
import { migrate } from "./migrations.ts";
import { type StoreWrites, writeStores } from "./persistent-tables.ts";
import { openRunFile, RunReader } from "./reader.ts";

/** Sessions that end within this time of each other share one commit, and so one fsync. */
const COMMIT_DELAY_MS = 200;
/** Where `beforeCommit` is slow, commits wait this many times as long as it took, up to the longest delay. */
const CHECK_PAUSE_FACTOR = 20;
const LONGEST_DELAY_MS = 10_000;
/** A server takes the lock for an instant, to see whether the run is being written. */
const LOCK_WAIT_MS = 500;
/** SQLite goes on writing to a file that has been removed, so the writer looks for it this often, and at each commit. */
const FILE_CHECK_MS = 500;
const BEFORE_FIRST_SESSION = -1;

function lock(folder: string): () => void {
  const unlock = tryLock(join(folder, "run.lock"), LOCK_WAIT_MS);
  if (unlock) return unlock;
  refuseDiskWithoutLocks(folder);
  throw new InputError(`another process is writing the run in ${folder}; wait for it, or stop it first`);
}

/** Tells the run's file from another of the same name. Null when there is none. */
function identityOf(folder: string): string | null {
  try {
    const { dev, ino } = statSync(join(folder, RUN_FILE), { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return null;
  }
}

export function refuseExistingRun(folder: string): void {
  if (!existsSync(join(folder, RUN_FILE))) return;
  throw new InputError(`${folder} already holds a run; go on with "arena resume ${folder}", or choose another --out`);
}

/** The one process that may add to a run. A session's result, trace and persistent data commit together. */
export class RunWriter extends RunReader {
  /** Called with each session once it is safely on disk. */
  onCommit: (record: SessionRecord) => void = () => {};
  private readonly failure = new AbortController();
  /** Aborts, with the reason, when the run can no longer be written. What was committed before stays. */
  readonly failed: AbortSignal = this.failure.signal;
  /** If this throws, the uncommitted sessions are dropped and the run fails with that error. */
  beforeCommit = (): void => {};
  private commitDelay = COMMIT_DELAY_MS;
  private uncommitted: SessionRecord[] = [];
  private timer: NodeJS.Timeout | null = null;
  private readonly identity = identityOf(this.folder);
  private readonly fileCheck: NodeJS.Timeout;

  private constructor(
    folder: string,
    database: Database,
    private readonly unlock: () => void,
  ) {
    super(folder, database);
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
    this.fileCheck = setInterval(() => this.checkFile(), FILE_CHECK_MS).unref();
  }

  static create(
    folder: string,
    plan: Plan,
    provenance: Provenance,
    initialData: Iterable<StoreWrites> = [],
  ): RunWriter {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new InputError(`cannot make the folder ${folder}: ${messageOf(error)}; choose another --out`);
    }
    return RunWriter.locked(folder, () => {
      refuseExistingRun(folder);
      // Written under another name first, so that the file is either a whole run or absent.
      const draft = join(folder, `${RUN_FILE}.new`);
      rmSync(draft, { force: true });
      const database = new Database(draft);
      try {
        database.exec(`PRAGMA journal_mode = OFF; BEGIN; ${FIRST_TABLES}`);
        migrate(database);
        for (const writes of initialData) writeStores(database, BEFORE_FIRST_SESSION, writes);
        database.run("INSERT INTO run VALUES (?, ?)", JSON.stringify(plan), JSON.stringify([provenance]));
        database.exec("COMMIT");
      } finally {
        database.close();
      }
      renameSync(draft, join(folder, RUN_FILE));
    });
  }

  static open(folder: string): RunWriter {
    openRunFile(folder).close();
    return RunWriter.locked(folder, () => {});
  }

  private static locked(folder: string, prepare: () => void): RunWriter {
    const unlock = lock(folder);
    try {
      prepare();
      return new RunWriter(folder, openRunFile(folder), unlock);
    } catch (error) {
      unlock();
      throw error instanceof InputError
        ? error
        : new RunError(`cannot write the run in ${folder}: ${messageOf(error)}`);
    }
  }

  addProvenance(provenance: Provenance): void {
    const all = JSON.stringify([...this.provenance(), provenance]);
    this.write(() => this.database.run("UPDATE run SET provenance = ?", all));
  }

  /** Stores an extension of the run's plan, with the hashes of its new agents: both or neither. */
  extend(plan: Plan, provenance: Provenance): void {
    this.write(() => this.database.run("UPDATE run SET plan = ?", JSON.stringify(plan)));
    this.addProvenance(provenance);
    this.commit();
    this.failed.throwIfAborted();
    this.plan = plan;
    this.schedule = scheduleOf(plan);
  }

  /** Stores a session. Only an aborted one is overwritten, so a session that arrives twice counts once. */
  add(record: SessionRecord): void {
    const { database } = this;
    const { result, timing, trace, elicitations, output, notes } = record;
    const { index, ending } = result;
    const extras = {
      elicitations: elicitations.length > 0 ? elicitations : undefined,
      output: output.some(Boolean) ? output : undefined,
      notes: notes.length > 0 ? notes : undefined,
    };
    this.write(() => {
      const changed = database.run(
        `INSERT INTO sessions VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
         SET ending = excluded.ending, result = excluded.result, timing = excluded.timing WHERE ending = 'aborted'`,
        index,
        ending,
        JSON.stringify(result),
        JSON.stringify(timing),
      );
      if (changed === 0) return;
      database.run("INSERT OR REPLACE INTO traces VALUES (?, ?, ?)", index, trace, JSON.stringify(extras));
      writeStores(database, index, record);
      this.uncommitted.push(record);
    });
  }

  forget(store: string): void {
    this.write(() => {
      this.database.run("DELETE FROM saves WHERE store = ?", store);
      this.database.run("DELETE FROM history WHERE store = ?", store);
    });
  }

  commit(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    this.checkFile();
    this.checkBeforeCommit();
    this.attempt(() => this.database.exec("COMMIT"));
    const records = this.uncommitted;
    this.uncommitted = [];
    try {
      if (!this.failed.aborted) for (const record of records) this.onCommit(record);
    } catch (error) {
      this.failure.abort(error);
    }
  }

  override close(): void {
    this.commit();
    clearInterval(this.fileCheck);
    try {
      // Leaves one self-contained file, which can be copied or read from a read-only disk.
      // SQLite removes the log by its name, which after a replacement is another run's.
      if (identityOf(this.folder) === this.identity)
        this.database.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = DELETE");
    } catch {
      // A reader has the file open, or the disk is full. The write-ahead log stays, and holds what was committed.
    }
    super.close();
    this.unlock();
  }

  private checkBeforeCommit(): void {
    const began = performance.now();
    try {
      this.beforeCommit();
    } catch (error) {
      this.failure.abort(error);
      this.database.rollBack();
    }
    const pause = (performance.now() - began) * CHECK_PAUSE_FACTOR;
    this.commitDelay = Math.min(Math.max(pause, COMMIT_DELAY_MS), LONGEST_DELAY_MS);
  }

  private checkFile(): void {
    if (identityOf(this.folder) === this.identity) return;
    const remedy = 'if it was moved, "arena resume" goes on in its new place';
    this.failure.abort(
      new RunError(`the run in ${this.folder} was removed, moved or replaced while it was being played; ${remedy}`),
    );
    this.database.rollBack();
  }

  private write(statements: () => void): void {
    this.attempt(() => {
      if (!this.timer) {
        this.database.exec("BEGIN IMMEDIATE");
        migrate(this.database);
      }
      this.timer ??= setTimeout(() => this.commit(), this.commitDelay);
      statements();
    });
  }

  private attempt(work: () => void): void {
    if (this.failed.aborted) return;
    try {
      work();
    } catch (error) {
      const { folder } = this;
      const remedy = `The sessions stored so far are safe; when that is mended, run "arena resume ${folder}".`;
      this.failure.abort(new RunError(`cannot write the run in ${folder}: ${messageOf(error)}. ${remedy}`));
      this.database.rollBack();
    }
  }
}
