import { join } from "node:path";
import { runTournament } from "../../dist/index.js";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";
import { paint } from "../support/scripted-session.ts";

/** Two profiles. The painter's reservation value is 0.4 and its discount 0.5; the owner's are 0.2 and 1. */
export const twoSided = { ...paint, profiles: paint.profiles.slice(0, 2) };
export const paintFile = () => scenarioFile(twoSided);

/** A raw agent that prints every frame that it gets. `methods` is the source of its handlers. */
export const recorder = (name: string, methods = "", hello = {}) =>
  rawAgent(name, `(socket.addEventListener("message", ({ data }) => console.log(data)), { ${methods} })`, hello);

/** Plays a tournament, and returns its folder and each stored session with the frames that its seats printed. */
export async function playRecorded(settings) {
  const out = join(scratch(), "run");
  await runTournament({ out, seed: 1, jobs: 1, scenarios: [paintFile()], ...settings }, { onWarning() {} });
  const sessions = await withRun(out, (run) => [...run.results()].map(({ index }) => run.session(index)));
  const parse = (text: string) =>
    text
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { out, sessions: sessions.map((session) => ({ ...session, frames: session.output.map(parse) })) };
}

export const startIn = (frames) => frames.find(({ type }) => type === "start");
