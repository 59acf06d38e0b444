// A storage folder and a run's tables, without agents.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { StorageFolder } from "../../packages/arena/src/agents/storage/folder.ts";
import { BLOCK_BYTES } from "../../packages/arena/src/session/stored-files.ts";
import { Database } from "../../packages/arena/src/store/database.ts";
import { FIRST_TABLES } from "../../packages/arena/src/store/format.ts";
import { migrate } from "../../packages/arena/src/store/migrations.ts";
import { readFileChanges, writeStores } from "../../packages/arena/src/store/persistent-tables.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "./support.ts";

function newStore() {
  const database = new Database(join(scratch(), "run.sqlite"));
  onTestFinished(() => database.close());
  database.exec("PRAGMA synchronous = OFF");
  database.exec(FIRST_TABLES);
  migrate(database);
  return {
    source: (since) => readFileChanges(database, "s", since),
    commit: (collected) =>
      writeStores(database, 0, { persistentWrites: [], fileWrites: [{ store: "s", ...collected }] }),
  };
}

const path = fc.array(fc.constantFrom("a", "é b"), { minLength: 1, maxLength: 2 }).map((names) => names.join("/"));
const size = fc.constantFrom(0, 1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, 2 * BLOCK_BYTES);
const edit = fc.tuple(fc.constantFrom("write", "append", "truncate", "folder", "remove"), path, size, fc.nat(1));
const session = fc.record({ copy: fc.nat(2), edits: fc.array(edit, { maxLength: 3 }), kept: fc.boolean() });

function perform(root, [kind, name, bytes, fill]) {
  const at = join(root, name);
  const parent = dirname(at);
  if (fs.statSync(parent, { throwIfNoEntry: false })?.isFile()) fs.rmSync(parent);
  fs.mkdirSync(parent, { recursive: true });
  if (["remove", "folder"].includes(kind) || fs.statSync(at, { throwIfNoEntry: false })?.isDirectory()) {
    fs.rmSync(at, { recursive: true, force: true });
  }
  if (kind === "folder") fs.mkdirSync(at);
  else if (kind !== "remove") fs.writeFileSync(at, Buffer.alloc(bytes, fill), { flag: kind === "write" ? "w" : "a" });
  if (kind === "truncate") fs.truncateSync(at, bytes);
}

test("whichever copy a session gets, it holds just what the kept sessions left", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(session, { minLength: 4, maxLength: 12 }), async (sessions) => {
      const store = newStore();
      const copies = [0, 1, 2].map(() => new StorageFolder(scratch(), 64));
      let expected = {};
      for (const { copy, edits, kept } of sessions) {
        const folder = copies[copy];
        expect(await folder.load(store.source)).toBeNull();
        expect(treeOf(folder.path)).toEqual(expected);
        for (const each of edits) perform(folder.path, each);
        const collected = folder.collect();
        if (!kept) continue;
        store.commit(collected);
        expected = treeOf(folder.path);
      }
    }),
    { numRuns: 60 },
  );
});

test("a line added to a long file is stored and sent as one block", async () => {
  const [store, folder] = [newStore(), new StorageFolder(scratch(), 64)];
  fs.writeFileSync(join(folder.path, "log"), Buffer.alloc(50 * BLOCK_BYTES + 3));
  store.commit(folder.collect());
  fs.appendFileSync(join(folder.path, "log"), "more");
  store.commit(folder.collect());
  expect(store.source(1).blocks.map(({ position, data }) => [position, data.length])).toEqual([[50, 7]]);
});

test.each([
  ["a link to a file", (at, outside) => fs.symlinkSync(join(outside, "secret"), at)],
  ["a link to a folder", (at, outside) => fs.symlinkSync(outside, at)],
  ["a hard link", (at, outside) => fs.linkSync(join(outside, "secret"), at)],
  ["a pipe", (at) => execFileSync("mkfifo", [at])],
  ["a name with an escape", (at) => fs.writeFileSync(`${at}\x1b[2J`, "x")],
  ["a name with a backslash", (at) => fs.writeFileSync(`${at}\\..\\x`, "x")],
  ["a name that is not UTF-8", (at) => fs.writeFileSync(Buffer.concat([Buffer.from(at), Buffer.of(0xff)]), "x")],
])("%s is left out and reported, and the rest is kept", async (_, make) => {
  const folder = new StorageFolder(scratch(), 1);
  writeFiles(folder.path, { kept: "1" });
  make(join(folder.path, "odd"), scratch({ secret: "secret" }));
  const { blocks, problem } = folder.collect();
  expect(blocks.map(({ path }) => path)).toEqual(["kept"]);
  expect(problem).toMatch(/^its storage folder holds "odd[^\p{Cc}]*only ordinary files/u);
  expect(folder.isReusable).toBe(false);
});

test.each([
  ["more than the 1 MB", (root) => fs.writeFileSync(join(root, "big"), Buffer.alloc(2 ** 20 + 1))],
  ["more than the 1 MB", (root) => execFileSync("truncate", ["-s", "100G", join(root, "sparse")])],
  ["more than 16 deep", (root) => fs.mkdirSync(join(root, "d/".repeat(17)), { recursive: true })],
  [
    "more than 10000 files",
    (root) =>
      execFileSync(
        "touch",
        Array.from({ length: 10_001 }, (_, i) => `${i}`),
        { cwd: root },
      ),
  ],
])("a folder with %s keeps no change", (words, make) => {
  const folder = new StorageFolder(scratch(), 1);
  make(folder.path);
  expect(folder.collect()).toMatchObject({ blocks: [], problem: expect.stringContaining(words) });
});

test.runIf(process.platform === "linux")(
  "a folder that keeps turning into a link leads to no file outside",
  async () => {
    const outside = scratch({ file: "secret" });
    const [store, first, folder] = [newStore(), new StorageFolder(scratch(), 1), new StorageFolder(scratch(), 1)];
    writeFiles(first.path, { "d/file": "stored", "d/other": "stored" });
    store.commit(first.collect());
    const swaps = `
    const fs = require("fs");
    fs.mkdirSync("files/d"); fs.symlinkSync(process.argv[1], "link"); console.log("ready");
    const moves = [["files/d", "folder"], ["link", "files/d"], ["files/d", "link"], ["folder", "files/d"]];
    for (;;) for (const move of moves) try { fs.renameSync(...move); } catch {}`;
    const swapper = spawn(process.execPath, ["-e", swaps, outside], { cwd: folder.home });
    onTestFinished(() => void swapper.kill("SIGKILL"));
    await once(swapper.stdout, "data");
    for (let i = 0; i < 500; i++) {
      await folder.load(store.source);
      for (const { data } of folder.collect().blocks) expect(Buffer.from(data ?? []).toString()).not.toBe("secret");
    }
    swapper.kill("SIGKILL");
    await once(swapper, "exit");
    expect(treeOf(outside)).toEqual({ file: "secret" });
  },
);
