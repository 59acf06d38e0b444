// Persistent data as a folder that people can read and edit: `arena export --format persistence` writes it, and
// `--persistence-from` starts a run with it.

import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { realPath } from "@arena/sandbox/paths";
import { statsOf } from "@arena/scenario-files/folder";
import { InputError, messageOf } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { describeLeftOut, scanFolder } from "../agents/storage/scan.ts";
import { problemWithContents } from "../agents/storage/untrusted-folder.ts";
import type { Plan } from "../plan/plan.ts";
import { type Store, storesOf } from "../plan/stores.ts";
import { digestOf, isStorablePath } from "../session/stored-files.ts";
import { persistenceScopeOf, type Rules } from "../settings/rules.ts";
import type { StoreWrites } from "../store/persistent-tables.ts";
import type { RunReader } from "../store/reader.ts";
import { readHistoryFile, readSaveFile } from "./persistence-files.ts";

const NAME_BY_KIND = { custom: "save.json", standard: "history.jsonl", files: "files" } as const;

/** Writes as %XX what some system forbids in a file's name. */
function asFileName(name: string): string {
  const escaped = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return name.replace(/[\p{Cc}%/\\:*?"<>|]|^\.|[. ]$/gu, escaped) || "%";
}

/** Where a store's data lies in the folder. Each of a plan's several tournaments has a subfolder. */
function pathOf({ stages }: Plan, { stage, names }: Store): string {
  const kind = stages[stage]!.rules.persistence as keyof typeof NAME_BY_KIND;
  return join(stages.length > 1 ? `tournament-${stage + 1}` : "", ...names.map(asFileName), NAME_BY_KIND[kind]);
}

/** Returns whether the store held anything. */
function writeStore(run: RunReader, { key, stage }: Store, path: string): boolean {
  const append = (file: string, data: string | Uint8Array): void => {
    mkdirSync(dirname(file), { recursive: true });
    appendFileSync(file, data);
  };
  const kind = run.plan.stages[stage]!.rules.persistence;
  if (existsSync(path)) throw new Error(`this disk takes ${path} and another store's name for the same`);
  if (kind === "files") {
    for (const block of run.fileChanges(key, 0).blocks.toSorted((a, b) => a.position - b.position)) {
      if (!isStorablePath(block.path)) throw new Error(`the run holds a file named ${JSON.stringify(block.path)}`);
      if (block.path.endsWith("/")) mkdirSync(join(path, block.path), { recursive: true });
      else append(join(path, block.path), block.data!);
    }
  } else {
    for (const line of kind === "custom" ? [run.saved(key) ?? []].flat() : run.history(key, 0))
      append(path, `${line}\n`);
  }
  return existsSync(path);
}

/** Writes the folder whole or not at all. Returns how many stores held data. */
export function exportPersistence(run: RunReader, folder: string): number {
  const stores = storesOf(run.plan);
  if (stores.length === 0)
    throw new InputError(`${run.folder} was played without --persistence, so it has no such data`);
  const stats = statsOf(folder);
  if (stats && !(stats.isDirectory() && readdirSync(folder).length === 0)) {
    throw new InputError(`${folder} exists already; give --to a new or empty folder`);
  }
  const target = realPath(resolve(folder));
  const draft = `${target}.${process.pid}.part`;
  try {
    mkdirSync(draft, { recursive: true });
    const written = stores.filter((store) => writeStore(run, store, join(draft, pathOf(run.plan, store))));
    if (stats) rmdirSync(target);
    renameSync(draft, target);
    return written.length;
  } catch (error) {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
    throw new InputError(`cannot write ${folder}: ${messageOf(error)}`);
  }
}

function readStore(store: string, path: string, { persistence: kind, storage }: Rules): StoreWrites {
  if (kind === "custom") return { persistentWrites: [{ store, kind, data: readSaveFile(path) }] };
  if (kind === "standard") return { persistentWrites: readHistoryFile(path).map((data) => ({ store, kind, data })) };
  if (!statsOf(path)?.isDirectory()) throw new InputError(`${path} is no folder`);
  try {
    const { blocks, index, leftOut } = scanFolder(realPath(path), storage);
    if (leftOut.length > 0) throw new InputError(`${path} ${describeLeftOut(leftOut)}`);
    return { persistentWrites: [], fileWrites: [{ store, blocks, digest: digestOf(index) }] };
  } catch (error) {
    throw new InputError(`${path} ${problemWithContents(error)}`);
  }
}

/** The data in `folder` for the plan's stores. Every store is checked now, and read again when it is asked for. */
export function importPersistence(plan: Plan, folder: string, warn: (message: string) => void): Iterable<StoreWrites> {
  const stores = storesOf(plan).map((store) => ({ ...store, path: join(folder, pathOf(plan, store)) }));
  if (stores.length === 0) throw new InputError("--persistence-from needs --persistence custom, standard or files");
  if (!statsOf(folder)?.isDirectory()) {
    throw new InputError(
      `${folder} is no folder; "arena export --format persistence" writes one for --persistence-from`,
    );
  }
  const found = stores.filter(({ path }) => existsSync(path));
  if (found.length === 0) {
    const { rules } = plan.stages[stores[0]!.stage]!;
    const settings = `--persistence ${rules.persistence} and --persistence-scope ${persistenceScopeOf(rules)}`;
    throw new InputError(
      `${folder} has no data for this run; under ${settings}, one store would be ${stores[0]!.path}`,
    );
  }
  const read = ({ key, path, stage }: (typeof found)[number]): StoreWrites =>
    readStore(key, path, plan.stages[stage]!.rules);
  for (const store of found) read(store);
  if (found.length < stores.length) {
    const { path } = stores.find((store) => !found.includes(store))!;
    const lacking = `${stores.length - found.length} of the run's ${counted(stores.length, "store")}`;
    warn(`${lacking} will start empty: for one, there is no ${path}`);
  }
  return (function* () {
    for (const store of found) yield read(store);
  })();
}
