import type { Database } from "./database.ts";

/**
 * The n-th step takes a run's file from format n to n + 1. A new run is made in format 1 and takes every step, so a
 * change of format is one more entry here. Readers take every format as it is, and must not count on a later table.
 */
const MIGRATIONS: readonly ((database: Database) => void)[] = [
  // Format 2 has stored files. Its traces may hold chat text, and its plans and results have further fields.
  (database) =>
    database.exec(`
      CREATE TABLE file_stores (store TEXT PRIMARY KEY, version INTEGER NOT NULL, digest TEXT NOT NULL);
      CREATE TABLE file_blocks (
        store TEXT NOT NULL, path TEXT NOT NULL, position INTEGER NOT NULL, version INTEGER NOT NULL, data BLOB,
        PRIMARY KEY (store, path, position)
      );
      CREATE INDEX changed_blocks ON file_blocks (store, version);`),
];

/** SQLite's `user_version` in a file that this release has written to. */
export const RUN_FORMAT = MIGRATIONS.length + 1;

/** Call it inside the transaction that first writes to the file, so that a kill leaves one format or the other. */
export function migrate(database: Database): void {
  const format = database.value<number>("PRAGMA user_version")!;
  if (format === RUN_FORMAT) return;
  for (const step of MIGRATIONS.slice(format - 1)) step(database);
  database.exec(`PRAGMA user_version = ${RUN_FORMAT}`);
}
