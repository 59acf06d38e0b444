import Libsql from "libsql";

const BUSY_WAIT_MS = 10_000;

type Value = string | number | Uint8Array | null;

/** A SQLite connection that caches prepared statements and returns rows as arrays. */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement<unknown[]>>();

  constructor(file: string, busyWaitMs = BUSY_WAIT_MS) {
    this.connection = new Libsql(file);
    this.exec(`PRAGMA busy_timeout = ${busyWaitMs}`);
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.prepare(sql).run(values.map(bindable)).changes;
  }

  /** Rolls back the open transaction, unless an error has done so already. */
  rollBack(): void {
    if (this.connection.inTransaction) this.exec("ROLLBACK");
  }

  /** Reads every row, so that no statement is left holding a lock. */
  rows<Row extends unknown[]>(sql: string, ...values: Value[]): Row[] {
    return this.prepare(sql).raw(true).all(values.map(bindable)) as Row[];
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...values: Value[]): T | undefined {
    return this.rows<[T]>(sql, ...values)[0]?.[0];
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
  }

  private prepare(sql: string): Libsql.Statement<unknown[]> {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.connection.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

function bindable(value: Value): Value {
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}
