import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { describeWith, root } from "./needs.ts";
import { scratch, writeFiles } from "./scratch.ts";

const works = (file: string, ...args: string[]) => spawnSync(file, args).status === 0;

const chosen = process.env.ARENA_TEST_PYTHON && resolve(process.env.ARENA_TEST_PYTHON);
/** The first on the PATH may be a version manager's, without the system's packages. */
const pythons = chosen ? [chosen] : ["/usr/bin/python3", "python3"];
const DEPRECATIONS = "error::DeprecationWarning";

export const python = pythons.find((file) => works(file, "-c", "import websockets, msgpack"));
if (chosen && !python) throw new Error(`ARENA_TEST_PYTHON: ${chosen} is no Python with websockets and msgpack`);
export const pythonEnv = {
  PYTHONPATH: join(root, "agents/python"),
  PYTHONDONTWRITEBYTECODE: "1",
  PYTHONWARNINGS: DEPRECATIONS,
};
/** For commands that look for a Python themselves. */
export const pythonOnPath = chosen ? { PATH: `${dirname(chosen)}${delimiter}${process.env.PATH}` } : {};
/** Runs the agent in a folder from `pythonAgent`. */
export const pythonArguments = ["-W", DEPRECATIONS, "main.py"];

export const describeWithPython = describeWith(
  python !== undefined,
  "needs Python: apt-get install python3-websockets python3-msgpack",
);
const hasJava = works("javac", "-version");
export const describeWithJava = describeWith(hasJava, "needs Java: apt-get install default-jdk-headless");
export const describeWithGson = describeWith(
  hasJava && existsSync("/usr/share/java/gson.jar"),
  "needs Java and Gson: apt-get install default-jdk-headless libgoogle-gson-java",
);

/** An agent's folder with this main.py, and the client beside it. */
export function pythonAgent(main: string) {
  const folder = scratch({ "main.py": main, "agent.json": JSON.stringify({ command: [python, ...pythonArguments] }) });
  cpSync(join(root, "agents/python/negotiation_arena"), join(folder, "negotiation_arena"), { recursive: true });
  return folder;
}

/** Turns off the optimising compiler of the Java agent in a folder. That halves the CPU time of its start. */
export function withoutOptimiser(folder: string) {
  const manifest = JSON.parse(readFileSync(join(folder, "agent.json"), "utf8"));
  manifest.command.splice(1, 0, "-XX:TieredStopAtLevel=1");
  writeFiles(folder, { "agent.json": JSON.stringify(manifest) });
  return folder;
}

/** The Java starter, with this Main.java. */
export function javaAgent(main: string) {
  const folder = scratch();
  cpSync(join(root, "agents/java"), folder, { recursive: true });
  writeFiles(folder, { "src/Main.java": main });
  return withoutOptimiser(folder);
}
