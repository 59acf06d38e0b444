import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeOnLinux } from "../../../../test/support/needs.ts";
import { openFilesIn } from "../../../../test/support/open-files.ts";
import { scratch } from "../../../../test/support/scratch.ts";
import { Database } from "./database.ts";
import { tryLock } from "./lock.ts";
import { loadSqlite } from "./sqlite.ts";

const TABLES = `CREATE TABLE IF NOT EXISTS notes (text TEXT); CREATE UNIQUE INDEX by_text ON notes (text);
  PRAGMA user_version = 7; PRAGMA journal_mode = WAL`;

function filled(folder, name = "notes.sqlite") {
  const database = new Database(join(folder, name));
  database.exec(TABLES);
  database.run("INSERT INTO notes VALUES (?)", "PRAGMA x");
  return database;
}

test("tables, indexes and settings go into the file, whatever its name", () => {
  const [folder, name] = [scratch(), "it's 100% #1.sqlite"];
  const database = filled(folder, name);
  expect(database.rows("SELECT name FROM sqlite_master")).toEqual([["notes"], ["by_text"]]);
  database.close();
  expect(readdirSync(folder)).toEqual([name]);
  const plain = new (loadSqlite())(":memory:");
  plain.prepare("ATTACH ? AS other").run([join(folder, name)]);
  const queries = ["SELECT text FROM notes", "PRAGMA other.user_version", "PRAGMA other.journal_mode"];
  expect(queries.flatMap((sql) => plain.prepare(sql).raw().all()[0])).toEqual(["PRAGMA x", 7, "wal"]);
  plain.exec("DETACH other");
});

test("a statement that would miss the file fails", () => {
  const database = filled(scratch());
  expect(() => database.exec("create table lost (text)")).toThrow(/readonly/);
  database.close();
});

test("a lock is held by one at a time", () => {
  const file = join(scratch(), "run.lock");
  const unlock = tryLock(file);
  expect(tryLock(file)).toBeNull();
  unlock();
  tryLock(file)();
  expect(existsSync(file)).toBe(true);
});

describeOnLinux("the file is closed at once", () => {
  test("by release and by close, even in a transaction", () => {
    const folder = scratch();
    const database = filled(folder);
    expect(openFilesIn(folder)).toContain("notes.sqlite");
    database.release();
    expect(openFilesIn(folder)).toEqual([]);
    database.exec("BEGIN");
    expect(database.value("SELECT count(*) FROM notes")).toBe(1);
    database.close();
    expect(openFilesIn(folder)).toEqual([]);
    expect(() => database.value("SELECT count(*) FROM notes")).toThrow(/not open/);
  });

  test("when it is no database", () => {
    const folder = scratch();
    writeFileSync(join(folder, "notes.sqlite"), "These are notes, and no database.".repeat(100));
    expect(() => filled(folder)).toThrow(/not a database/);
    expect(openFilesIn(folder)).toEqual([]);
  });
});
