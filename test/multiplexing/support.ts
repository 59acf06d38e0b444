import { join } from "node:path";
import { runTournament } from "../../dist/index.js";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { scratch } from "../support/scratch.ts";

/** A script that offers several sessions. `body` is that of its setup function, and `shared` stands outside it. */
export function sharingAgent(name: string, body: string, { shared = "", sessions = 8 } = {}) {
  const source = `import { accept, defineAgent, propose } from "negotiation-arena/client";
    ${shared}
    export default defineAgent((session) => {
      const { outcomes, profile, random, memory } = session;
      ${body}
    }, { sessions: ${sessions} });`;
  return join(scratch({ [`${name}.mjs`]: source }), `${name}.mjs`);
}

/** Prints, for each session, its process's id, its seat, and how many sessions that process had open. */
export const counter = (sessions = 8) =>
  sharingAgent(
    "counter",
    `const opened = ++open;
    return {
      act: () => propose(outcomes.best()),
      finish: () => console.log(JSON.stringify({ id, seat: session.seat, open: Math.max(opened, open--) })),
    };`,
    { shared: "let open = 0; const id = Math.random();", sessions },
  );

export const storedSessions = (out: string) =>
  withRun(out, (run) => [...run.results()].map(({ index }) => run.session(index)));

export async function playStored(settings) {
  const out = join(scratch(), "run");
  await runTournament({ out, seed: 1, jobs: 1, scenarios: ["laptop"], rounds: 4, ...settings }, { onWarning() {} });
  return storedSessions(out);
}

/** What `counter` printed. */
export const countsIn = (sessions) => sessions.flatMap(({ output }) => output.filter(Boolean).map(JSON.parse));
export const mostOpen = (sessions) => Math.max(...countsIn(sessions).map(({ open }) => open));
