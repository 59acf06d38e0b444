import { existsSync } from "node:fs";
import { join } from "node:path";
import { RUN_FILE } from "@arena/system/run-file";
import { InputError, messageOf } from "@arena/text/errors";
import type { Plan, Shard } from "../plan/plan.ts";
import { type Schedule, scheduleOf } from "../plan/schedule.ts";
import { parsePlan } from "../plan/stored-plan.ts";
import { advantageOf } from "../session/advantage.ts";
import type { SessionRecord, SessionResult, Timing } from "../session/result.ts";
import type { FileChanges } from "../session/stored-files.ts";
import { Database } from "./database.ts";
import { type Provenance, RUN_APPLICATION_ID } from "./format.ts";
import { refuseDiskWithoutLocks } from "./lock.ts";
import { RUN_FORMAT } from "./migrations.ts";
import { readFileChanges } from "./persistent-tables.ts";
import { SqliteUnavailable } from "./sqlite.ts";
import { endsInsidePage } from "./truncation.ts";

const PAGE_ROWS = 1000;
const DAMAGED = "it is cut short or damaged, as by a copy that did not finish; copy the run's whole folder again";
const UNSHARDED: Shard = { number: 1, count: 1 };

export type StoredSession = Omit<SessionRecord, "persistentWrites" | "fileWrites">;

export function openRunFile(folder: string): Database {
  const file = join(folder, RUN_FILE);
  if (!existsSync(file))
    throw new InputError(`${folder} is no run: it has no ${RUN_FILE}; give a tournament's --out folder`);
  let database: Database | undefined;
  try {
    database = new Database(file);
    if (endsInsidePage(file, database)) throw new Error(DAMAGED);
    if (database.value("PRAGMA application_id") !== RUN_APPLICATION_ID)
      throw new Error("it was not written by a tournament");
    const format = database.value<number>("PRAGMA user_version")!;
    if (format < 1) throw new Error("it has no format number");
    if (format > RUN_FORMAT)
      throw new Error(`it has format ${format}, from a later release; upgrade negotiation-arena`);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof SqliteUnavailable) throw error;
    const { code = "" } = error as { code?: string };
    if (code === "SQLITE_BUSY") refuseDiskWithoutLocks(folder);
    throw new InputError(`${file} cannot be read: ${code.startsWith("SQLITE_CORRUPT") ? DAMAGED : messageOf(error)}`);
  }
}

/** A run, finished or not. Another process may be writing it meanwhile. */
export class RunReader {
  plan: Plan;
  schedule: Schedule;

  constructor(
    readonly folder: string,
    protected readonly database: Database = openRunFile(folder),
  ) {
    this.plan = parsePlan(database.value<string>("SELECT plan FROM run")!);
    this.schedule = scheduleOf(this.plan);
  }

  /** Opens a read transaction, so that several passes over a run that is still being written see the same sessions. */
  freeze(): void {
    this.database.exec("BEGIN");
    this.counts();
  }

  /** Whether the run has been extended, and has played on, since its plan was read. */
  hasOutgrownPlan(): boolean {
    return (this.database.value<number | null>("SELECT max(session) FROM sessions") ?? -1) >= this.schedule.size;
  }

  /** One entry for the start, and one for each time it was resumed or extended. */
  provenance(): Provenance[] {
    return JSON.parse(this.database.value<string>("SELECT provenance FROM run")!);
  }

  counts(): { total: number; played: number; aborted: number } {
    const [stored, aborted] = this.database.rows<[number, number]>(
      "SELECT (SELECT count(*) FROM sessions), (SELECT count(*) FROM sessions WHERE ending = 'aborted')",
    )[0]!;
    const { number, count } = this.plan.shard ?? UNSHARDED;
    return {
      total: Math.max(Math.ceil((this.schedule.size - number + 1) / count), 0),
      played: stored - aborted,
      aborted,
    };
  }

  /** How many of the played sessions were measured against an estimated frontier. */
  estimated(): number {
    return this.database.value<number>(
      "SELECT count(*) FROM sessions WHERE ending != 'aborted' AND NOT json_extract(result, '$.measures.exact')",
    )!;
  }

  /** In index order from `from`, a page at a time. */
  *sessions(from = 0): Generator<{ result: SessionResult; timing: Timing }> {
    for (const [, result, timing] of this.paged<[number, string, string]>("session, result, timing", "", from)) {
      yield { result: this.parseResult(result), timing: JSON.parse(timing) };
    }
  }

  *results(from = 0): Generator<SessionResult> {
    for (const [, result] of this.paged<[number, string]>("session, result", "", from)) yield this.parseResult(result);
  }

  /** A function that gives a session's notes. Ask it in rising order of index, from `from` on. */
  notesInOrder(from = 0): (index: number) => string[] {
    const hasNotes = `AND instr(extras, '"notes":')`;
    const rows = this.paged<[number, string]>("session, json_extract(extras, '$.notes')", hasNotes, from, "traces");
    let row = rows.next();
    return (index) => {
      while (!row.done && row.value[0] < index) row = rows.next();
      return (!row.done && row.value[0] === index && JSON.parse(row.value[1])) || [];
    };
  }

  /** The indexes of the sessions that were not played, or were aborted, in order. */
  *missing(): Generator<number, void> {
    const { number, count } = this.plan.shard ?? UNSHARDED;
    let next = number - 1;
    for (const [played] of this.paged<[number]>("session", "AND ending != 'aborted'", 0)) {
      for (; next < played; next += count) yield next;
      next = Math.max(next, played + count);
    }
    for (; next < this.schedule.size; next += count) yield next;
  }

  session(index: number): StoredSession | null {
    const [row] = this.database.rows<[string, string, ArrayBuffer, string]>(
      "SELECT result, timing, trace, extras FROM sessions JOIN traces USING (session) WHERE session = ?",
      index,
    );
    if (!row) return null;
    const { elicitations = [], output = [], notes = [] } = JSON.parse(row[3]);
    const trace = new Uint8Array(row[2]);
    return { result: this.parseResult(row[0]), timing: JSON.parse(row[1]), trace, elicitations, output, notes };
  }

  /** The JSON that was last saved in a custom store. */
  saved(store: string): string | undefined {
    return this.database.value("SELECT CAST(data AS TEXT) FROM saves WHERE store = ?", store);
  }

  /** A standard history's entries as JSON, oldest first, without the first `from`. */
  history(store: string, from: number): string[] {
    const sql = "SELECT CAST(data AS TEXT) FROM history WHERE store = ? AND position >= ? ORDER BY position";
    return this.database.rows<[string]>(sql, store, from).map(([data]) => data);
  }

  /** What has changed in a store of files after the version `since`. */
  fileChanges(store: string, since: number): FileChanges {
    return readFileChanges(this.database, store, since);
  }

  /** Whether the first release stored this session. It stored no `advantage`. */
  isFromFirstRelease(index: number): boolean {
    const sql = "SELECT json_type(result, '$.parties[0].advantage') IS NULL FROM sessions WHERE session = ?";
    return this.database.value<number>(sql, index) === 1;
  }

  close(): void {
    this.database.close();
  }

  /** A result from before `advantage` was stored gets it here. */
  protected parseResult(json: string): SessionResult {
    const result: SessionResult = JSON.parse(json);
    if (result.parties[0]?.advantage !== undefined) return result;
    const { scenario, seats } = this.schedule.at(result.index);
    const parties = result.parties.map((party) => ({
      ...party,
      advantage: advantageOf(scenario.domain, seats[party.seat]!.profile!.profile, result, party),
    }));
    return { ...result, parties };
  }

  private *paged<Row extends [number, ...unknown[]]>(
    columns: string,
    condition: string,
    from: number,
    table = "sessions",
  ): Generator<Row> {
    const sql = `SELECT ${columns} FROM ${table} WHERE session >= ? ${condition} ORDER BY session LIMIT ${PAGE_ROWS}`;
    for (let next = from; ; ) {
      const rows = this.database.rows<Row>(sql, next);
      yield* rows;
      if (rows.length < PAGE_ROWS) return;
      next = rows.at(-1)![0] + 1;
    }
  }
}

/** Opens a run for as long as `use` takes. */
export async function withRun<T>(folder: string, use: (run: RunReader) => T | Promise<T>): Promise<T> {
  const run = new RunReader(folder);
  try {
    return await use(run);
  } finally {
    run.close();
  }
}

/** Throws an InputError for a session that the run lacks. */
export function storedSession(run: RunReader, index: number): StoredSession {
  const { folder, schedule } = run;
  if (index >= schedule.size) throw new InputError(`${folder} has sessions 0 to ${schedule.size - 1}, and no ${index}`);
  const session = run.session(index);
  if (!session) throw new InputError(`session ${index} has not been played yet; "arena resume ${folder}" plays it`);
  return session;
}
