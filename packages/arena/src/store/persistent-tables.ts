// Reads and writes the tables that hold agents' persistent data.

import type { PersistentWrite } from "../session/result.ts";
import { type Block, type FileChanges, type FileWrite, NO_FILES } from "../session/stored-files.ts";
import type { Database } from "./database.ts";

const SAVE = `INSERT INTO saves VALUES (?, ?, ?) ON CONFLICT DO UPDATE
  SET session = excluded.session, data = excluded.data WHERE excluded.session >= session`;

const APPEND = "INSERT INTO history SELECT ?1, coalesce(max(position) + 1, 0), ?2 FROM history WHERE store = ?1";

/** What a session adds to the stores, or what they start with. */
export interface StoreWrites {
  readonly persistentWrites: readonly Omit<PersistentWrite, "seat">[];
  readonly fileWrites?: readonly Pick<FileWrite, "store" | "digest" | "blocks">[];
}

function stateOf(database: Database, store: string): [version: number, digest: string] {
  const [row] = database.rows<[number, string]>("SELECT version, digest FROM file_stores WHERE store = ?", store);
  return row ?? [NO_FILES.version, NO_FILES.digest];
}

/** Where two seats share a store and both changed it, the later seat's save or folder is kept. */
export function writeStores(
  database: Database,
  session: number,
  { persistentWrites, fileWrites = [] }: StoreWrites,
): void {
  for (const { store, kind, data } of persistentWrites) {
    if (kind === "custom") database.run(SAVE, store, session, data);
    else database.run(APPEND, store, data);
  }
  const lastByStore = new Map(fileWrites.filter(({ blocks }) => blocks.length > 0).map((each) => [each.store, each]));
  for (const { store, digest, blocks } of lastByStore.values()) {
    const version = stateOf(database, store)[0] + 1;
    database.run("INSERT OR REPLACE INTO file_stores VALUES (?, ?, ?)", store, version, digest);
    // A removed block stays as a row without data, which tells an older copy of the store to remove it too.
    for (const { path, position, data } of blocks) {
      database.run("INSERT OR REPLACE INTO file_blocks VALUES (?, ?, ?, ?, ?)", store, path, position, version, data);
    }
  }
}

export function readFileChanges(database: Database, store: string, since: number): FileChanges {
  const [version, digest] = stateOf(database, store);
  const complete = since === 0 || since > version;
  const rows = database.rows<[string, number, ArrayBuffer | null]>(
    "SELECT path, position, data FROM file_blocks WHERE store = ? AND version > ?",
    store,
    complete ? 0 : since,
  );
  const blocks = rows.map(([path, position, data]): Block => ({ path, position, data: data && new Uint8Array(data) }));
  return { version, digest, complete, blocks: complete ? blocks.filter(({ data }) => data) : blocks };
}
