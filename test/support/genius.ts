import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { startRun } from "../../packages/arena/src/run/lifecycle.ts";
import { readTrace } from "../../packages/arena/src/session/trace.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { corpus } from "./needs.ts";
import { scratch } from "./scratch.ts";

const REMEDY = "needs Genius 10.4; set ARENA_GENIUS to its jar or its folder";

/** Genius is the user's own, so these tests skip without it even in CI. */
export function describeWithGenius(name: string, body: () => void) {
  if (process.env.ARENA_GENIUS) return describe(name, body);
  return test(name, (context) => {
    console.warn(`Skipped "${name}": ${REMEDY}`);
    context.skip(REMEDY);
  });
}

export function geniusJars(path = process.env.ARENA_GENIUS) {
  if (statSync(path).isFile()) return [path];
  return readdirSync(path, { recursive: true }).flatMap((name) => (name.endsWith(".jar") ? join(path, name) : []));
}

export const template = (path: string) => join(corpus, "genius/etc/templates", path);

export const jsonLines = (path: string) =>
  readFileSync(join(corpus, path), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The profiles at these paths under Genius's templates, with the one domain that lies beside them. */
export const templates = (profiles: string[]) => ({
  scenario: dirname(template(profiles[0])),
  profiles: profiles.map((path) => basename(path, ".xml")),
});

const IMPORTS = ["", ".actions", ".issue", ".parties", ".persistent", ".timeline", ".uncertainty", ".utility"]
  .map((name) => `import genius.core${name}.*;`)
  .join(" ");

/** A folder with the source of one class, Mine, which extends `base`. */
export const geniusAgent = (base: string, body: string) =>
  scratch({
    "agent.json": JSON.stringify({ name: "Mine", framework: "genius", class: "group1.Mine" }),
    "group1/Mine.java": `package group1; ${IMPORTS} import java.util.*;
      public class Mine extends ${base} {
        static void say(Object... words) { System.out.println("> " + Arrays.deepToString(words)); }
        public String getDescription() { return "mine"; }
        ${body}
      }`,
  });

/** What an agent from `geniusAgent` passed to `say`, one string for each call. */
export const said = (output = "") => [...output.matchAll(/^> \[(.*)\]$/gm)].map(([, words]) => words);

/** Plays one or more stages, and returns each session with its events and what each seat printed. */
export async function playSessions(stages) {
  const folder = join(scratch(), "run");
  const settings = [stages].flat().map((stage) => ({ seed: 1, sandbox: "os", ...stage }));
  await startRun(planTournament(settings, { warn() {} }), folder, { jobs: 1, warn() {} });
  return withRun(folder, (run) =>
    [...run.results()].map(({ index }) => {
      const { result, trace, output } = run.session(index);
      return { ...result, events: [...readTrace(trace)], output };
    }),
  );
}

/** The settings for one session, in which the first agent holds the first profile and opens. */
export const sides = ([first, second], { profiles: [a, b], ...scenario }, settings = {}) => ({
  agents: [first],
  agentsB: [second],
  scenarios: [{ ...scenario, profiles: [a], profilesB: [b] }],
  ...settings,
});
