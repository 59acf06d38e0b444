import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { afterAll, describe, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { startRun } from "../../packages/arena/src/run/lifecycle.ts";
import { readTrace } from "../../packages/arena/src/session/trace.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { corpus, root } from "./needs.ts";
import { lastingFolder, removeFolder, scratch } from "./scratch.ts";

const installation = process.env.ARENA_GENIUS && resolve(process.env.ARENA_GENIUS);
const REMEDY = "needs Genius 10.4; set ARENA_GENIUS to its jar or its folder";

/** Genius is the user's own, so these tests skip without it even in CI. */
export function describeWithGenius(name: string, body: () => void) {
  if (installation) return describe(name, body);
  return test(name, (context) => {
    console.warn(`Skipped "${name}": ${REMEDY}`);
    context.skip(REMEDY);
  });
}

export const template = (path: string) => join(corpus, "genius/etc/templates", path);

export const jsonLines = (path: string) =>
  readFileSync(join(corpus, path), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const filesIn = (folder: string, suffix: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

export const geniusJars = () => (statSync(installation).isFile() ? [installation] : filesIn(installation, ".jar"));

let compiled: string | undefined;
afterAll(() => compiled && removeFolder(compiled));

/** A folder with the classes of the bridge and of the agents in test/bridges/genius-agents. */
export function bridgeClasses() {
  if (compiled) return compiled;
  compiled = lastingFolder();
  const sources = ["agents/java/src/arena", "bridges/genius/src", "test/bridges/genius-agents"].flatMap((folder) =>
    filesIn(join(root, folder), ".java"),
  );
  const options = ["-J-XX:TieredStopAtLevel=1", "-Xlint:all,-path,-serial", "-Werror", "-encoding", "UTF-8"];
  execFileSync("javac", [...options, "-cp", geniusJars().join(delimiter), "-d", compiled, ...sources]);
  return compiled;
}

/** An agent's folder that runs the bridge with these arguments. */
export function bridged(...args: string[]) {
  const script = 'here=$PWD; cd "$TMPDIR" && exec java -Xmx512m -XX:+UseSerialGC -cp "$here/classes:$here/lib/*" "$@"';
  const command = ["sh", "-c", script, "sh", "-Djava.awt.headless=true", "arena.genius.Bridge", ...args];
  const folder = scratch({ "agent.json": JSON.stringify({ name: args[0].split(".").at(-1), command }) });
  cpSync(bridgeClasses(), join(folder, "classes"), { recursive: true });
  for (const [i, jar] of geniusJars().entries()) cpSync(jar, join(folder, `lib/${i}.jar`));
  return folder;
}

/** Plays one or more stages, and returns each session with its events and what each seat printed. */
export async function playSessions(stages) {
  const folder = join(scratch(), "run");
  const settings = [stages].flat().map((stage) => ({ seed: 1, turnLimit: 60, ...stage }));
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
