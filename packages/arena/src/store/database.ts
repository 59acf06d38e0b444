import { resolve } from "node:path";
import type Libsql from "libsql";
import { loadSqlite } from "./sqlite.ts";

const BUSY_WAIT_MS = 10_000;
/** It is read-only, so a statement that would write to it in place of the file fails. */
const EMPTY_MAIN = "file::memory:?mode=ro";
/** The places at which SQLite assumes the main database. Any other name is looked for in the attached file too. */
const UNQUALIFIED =
  /\b(?:PRAGMA|CREATE (?:UNIQUE )?(?:TABLE|INDEX|VIEW)(?: IF NOT EXISTS)?) |\b(?=sqlite_(?:master|schema)\b)/g;

const qualified = (sql: string): string => sql.replace(UNQUALIFIED, "$&store.");

type Value = string | number | Uint8Array | null;

/**
 * A SQLite connection that caches prepared statements and returns rows as arrays.
 *
 * libsql keeps a connection's main file open until all its statements have been garbage-collected, and Windows cannot
 * rename or delete an open file. So the file is attached to an empty database: DETACH closes it at once.
 */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement<unknown[]>>();
  private readonly file: string;
  private attached = false;

  constructor(file: string, busyWaitMs = BUSY_WAIT_MS) {
    this.file = resolve(file);
    this.connection = new (loadSqlite())(EMPTY_MAIN);
    this.connection.exec(`PRAGMA busy_timeout = ${busyWaitMs}`);
    this.attach();
  }

  exec(sql: string): void {
    this.attach();
    this.connection.exec(qualified(sql));
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.prepare(sql).run(values.map(bindable)).changes;
  }

  /** Rolls back the open transaction, unless an error has done so already. */
  rollBack(): void {
    if (this.attached && this.connection.inTransaction) this.exec("ROLLBACK");
  }

  /** Reads every row, so that no statement is left holding a lock. */
  rows<Row extends unknown[]>(sql: string, ...values: Value[]): Row[] {
    return this.prepare(sql).raw(true).all(values.map(bindable)) as Row[];
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...values: Value[]): T | undefined {
    return this.rows<[T]>(sql, ...values)[0]?.[0];
  }

  /** Closes the file until the next statement. An open transaction is rolled back. */
  release(): void {
    if (!this.attached) return;
    this.rollBack();
    this.statements.clear();
    this.connection.exec("DETACH store");
    this.attached = false;
  }

  close(): void {
    this.release();
    this.connection.close();
  }

  private attach(): void {
    if (this.attached) return;
    this.connection.prepare("ATTACH ? AS store").run([this.file]);
    this.attached = true;
  }

  private prepare(sql: string): Libsql.Statement<unknown[]> {
    let statement = this.statements.get(sql);
    if (!statement) {
      this.attach();
      statement = this.connection.prepare(qualified(sql));
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

function bindable(value: Value): Value {
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}
