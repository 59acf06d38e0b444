// Launch.java compiles an agent at every start, which takes seconds. These agents are compiled once, as java.md describes.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { afterAll } from "vitest";
import { javaAgent } from "../support/languages.ts";
import { lastingFolder, removeFolder, scratch, writeFiles } from "../support/scratch.ts";

/** The optimising compiler would double the CPU time of a short run of the JVM. */
export const QUICK_JVM = "-XX:TieredStopAtLevel=1";

/** Puts `words` in the place of "Launch.java" in a Java starter's command. */
export function replaceLaunch(folder: string, ...words: string[]) {
  const { command, ...manifest } = JSON.parse(readFileSync(join(folder, "agent.json"), "utf8"));
  const replaced = command.flatMap((word) => (word === "Launch.java" ? words : word));
  writeFiles(folder, { "agent.json": JSON.stringify({ ...manifest, command: replaced }) });
}

/** Call it outside a test. It returns a function that gives a test its own folder with this Main.java. */
export function compiledJavaAgent(main: string) {
  let kept: string | undefined;
  afterAll(() => kept && removeFolder(kept));
  return () => {
    if (!kept) {
      const cwd = javaAgent(main);
      const sources = readdirSync(join(cwd, "src/arena")).map((name) => `src/arena/${name}`);
      execaSync("javac", [`-J${QUICK_JVM}`, "-encoding", "UTF-8", "-d", "classes", "src/Main.java", ...sources], {
        cwd,
      });
      replaceLaunch(cwd, QUICK_JVM, "-cp", "classes", "Main");
      kept = lastingFolder();
      cpSync(cwd, kept, { recursive: true });
    }
    const folder = scratch();
    cpSync(kept, folder, { recursive: true });
    return folder;
  };
}
