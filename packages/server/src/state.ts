import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Database } from "@arena/core/store/database";
import { refuseDiskWithoutLocks, tryLock } from "@arena/core/store/lock";
import { InputError, messageOf } from "@arena/text/errors";

/** SQLite's `user_version` in a server's file. */
const FORMAT = 1;

const TABLES = `
  CREATE TABLE IF NOT EXISTS records (shelf TEXT NOT NULL, id TEXT NOT NULL, value TEXT NOT NULL, UNIQUE (shelf, id));
  PRAGMA user_version = ${FORMAT};
`;

/** The records of one kind, oldest first. Reads come from memory; a change is written to SQLite before memory. */
export class RecordTable<T extends { readonly id: string }> {
  private readonly records = new Map<string, T>();

  constructor(
    private readonly database: Database,
    private readonly name: string,
  ) {
    const rows = database.rows<[string, string]>("SELECT id, value FROM records WHERE shelf = ? ORDER BY rowid", name);
    for (const [id, value] of rows) this.records.set(id, JSON.parse(value));
  }

  get(id: string): T | undefined {
    return this.records.get(id);
  }

  all(): T[] {
    return [...this.records.values()];
  }

  put(record: T): T {
    const sql = "INSERT INTO records VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET value = excluded.value";
    this.database.run(sql, this.name, record.id, JSON.stringify(record));
    this.records.set(record.id, record);
    return record;
  }

  delete(id: string): void {
    this.database.run("DELETE FROM records WHERE shelf = ? AND id = ?", this.name, id);
    this.records.delete(id);
  }
}

/** A server's data folder, which one server holds at a time. */
export class State {
  private readonly database: Database;
  private readonly unlock: () => void;

  constructor(readonly folder: string) {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new InputError(`cannot make the folder ${folder}: ${messageOf(error)}; choose another --data`);
    }
    const unlock = tryLock(join(folder, "server.lock"));
    if (!unlock) refuseDiskWithoutLocks(folder);
    if (!unlock) throw new InputError(`another server is using ${folder}; stop it, or choose another --data`);
    this.unlock = unlock;
    const file = join(folder, "server.sqlite");
    let database: Database | undefined;
    try {
      this.database = database = new Database(file);
      const format = this.database.value<number>("PRAGMA user_version")!;
      if (format > FORMAT) throw new Error(`it has format ${format}, from a later release; upgrade negotiation-arena`);
      this.database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${TABLES}`);
    } catch (error) {
      database?.close();
      unlock();
      throw new InputError(`${file} cannot be used: ${messageOf(error)}`);
    }
  }

  table<T extends { readonly id: string }>(name: string): RecordTable<T> {
    return new RecordTable(this.database, name);
  }

  /** Commits all that `change` writes at once. It commits on an error too, since the records in memory have changed. */
  transaction<T>(change: () => T): T {
    this.database.exec("BEGIN");
    try {
      return change();
    } finally {
      this.database.exec("COMMIT");
    }
  }

  close(): void {
    this.database.close();
    this.unlock();
  }
}
