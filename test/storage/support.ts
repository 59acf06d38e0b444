import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exportPersistence } from "../../packages/arena/src/run/persistence-folder.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { exported } from "../support/cli.ts";
import { waitAtGate } from "../support/gate.ts";
import { scratch } from "../support/scratch.ts";

/** By path: a file's text, or null for a folder. */
export const treeOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => [
      path,
      lstatSync(join(folder, path)).isDirectory() ? null : readFileSync(join(folder, path), "latin1"),
    ]),
  );

/** The tree that `arena export --format persistence` writes. */
export async function storesOf(run: string) {
  const to = join(scratch(), "data");
  await withRun(run, (stored) => exportPersistence(stored, to));
  return treeOf(to);
}

export const resultsAndStores = async (run: string) => ({ results: await exported(run), stores: await storesOf(run) });

export const recordsOf = (out: string) =>
  withRun(out, (run) => [...run.results()].map(({ index }) => run.session(index)));

/** Its moves depend on all its files. Each session adds to a log, makes a folder, and removes an earlier one. */
export const archivist = (pauseMs = 0, gate?: number) => `
  import * as fs from "node:fs";
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, random, storage }) => {
    const log = storage + "/log";
    const past = fs.existsSync(log) ? fs.readFileSync(log, "utf8").trim().split("\\n") : [];
    const kept = fs.readdirSync(storage).sort().filter((name) => name !== "log");
    const sum = past.reduce((total, line) => total + Number(line), kept.length + random.integer(1, 9)) % 1000;
    fs.appendFileSync(log, sum + "\\n");
    return {
      async act({ offer, round }) {
        if (round === 1) { ${waitAtGate(gate, "past.length")} }
        await new Promise((resolve) => setTimeout(resolve, ${pauseMs}));
        return offer && round > 1 + (sum % 4) ? accept() : propose(outcomes.nearest(sum / 1000));
      },
      finish() {
        if (kept.length > 2) fs.rmSync(storage + "/" + kept[0], { recursive: true });
        fs.mkdirSync(storage + "/at-" + past.length);
        fs.writeFileSync(storage + "/at-" + past.length + "/sum", Buffer.alloc(sum * 100, sum));
      },
    };
  });`;
