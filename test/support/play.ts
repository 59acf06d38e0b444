import { join } from "node:path";
import { readSessions, runTournament } from "../../dist/index.js";
import { scratch } from "./scratch.ts";

/** Plays a seeded tournament with real agent processes, less the cost of starting the command. Returns every result. */
export async function play(settings) {
  const out = join(scratch(), "run");
  await runTournament({ out, seed: 1, jobs: 1, ...settings }, { onWarning() {} });
  return [...readSessions(out)];
}
