// What the recorder asks of the release and the tests ask of this checkout, and where the release's answers are kept.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { execa } from "execa";
import type { Installation } from "./installation.ts";

/** The folder in which the release wrote its data. Runs name their agents by paths below it. */
export const HOME = "/tmp/arena-released";

export const releasedPath = (name: string) => fileURLToPath(new URL(`released/${name}`, import.meta.url));

export const recorded = (name: string) => JSON.parse(gunzipSync(readFileSync(releasedPath(`${name}.json.gz`))));

export async function unpack(name: string, folder: string) {
  await execa("tar", ["-xzf", releasedPath(`${name}.tar.gz`), "--no-same-owner", "-C", folder]);
  return folder;
}

const THREE = "--scenario scenarios/holiday.yaml --parties 3 --rounds 12";
const VOTERS = "--agent boulware --agent conceder --agent random";
const CLIMBERS = "--agent hill-climber --agent annealer --self-play";
const BILATERAL = "--agent boulware --agent conceder --agent random --agent boa --agent micro --rounds 20";

/** The flags of seeded tournaments, which are played in the folder of files.tar.gz. */
export const TOURNAMENTS = {
  "every scenario": `--scenario scenarios/*.yaml ${BILATERAL}`,
  "a tournament file": "cup.yaml",
  "three parties under saop": `${THREE} ${VOTERS}`,
  amop: `${THREE} ${VOTERS} --protocol amop`,
  majority: `${THREE} ${VOTERS} --protocol majority`,
  mediator: `${THREE} ${CLIMBERS} --protocol mediator --mediator flipping-mediator`,
  feedback: `${THREE} ${CLIMBERS} --protocol feedback --mediator feedback-mediator`,
};

export async function play(arena: Installation, flags: string, out: string, cwd: string) {
  await arena.output(["tournament", ...flags.split(" "), "--seed", "7", "--out", out], cwd);
  return arena.results(out);
}

/** The starters of clients.tar.gz, each against a built-in agent. */
export const starterFlags = (agent: string) =>
  `--scenario laptop --agent ${agent} --agent conceder --rounds 10 --rotate-seats --turn-limit 120`;

/** All that the command line tells of the run `name` in `folder`. */
export async function readings(arena: Installation, folder: string, name: string) {
  await arena.output(`export ${name} --format genius --to logs`, folder);
  const logs = readdirSync(join(folder, "logs")).map((file) => [
    file,
    readFileSync(join(folder, "logs", file), "utf8"),
  ]);
  const { folder: _, ...results } = await arena.json(`results ${name} --timings`, folder);
  return {
    results,
    sessions: await arena.results(name, folder),
    replay: await arena.json(`replay ${name} 1`, folder),
    csv: await arena.output(`export ${name} --format csv --timings`, folder),
    genius: Object.fromEntries(logs),
  };
}

/** The answers of a server to the routes that read what it has stored. */
export async function replies(server, paths: string[]) {
  return Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await server.call("GET", path)])));
}

/** A digest of these fields of every result, in this order. */
export const digestOf = (results: object[], fields: string[]) =>
  createHash("sha256").update(JSON.stringify(results, fields)).digest("hex");
