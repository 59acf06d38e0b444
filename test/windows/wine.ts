import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, mkdirSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { root } from "../support/needs.ts";
import { lastingFolder, removeFolder } from "../support/scratch.ts";

const {
  ARENA_TEST_WINE_PREFIX: prefix,
  ARENA_TEST_WINDOWS_NODE: node,
  ARENA_TEST_WINDOWS_PYTHON: python,
  ARENA_TEST_WINDOWS_MODULES: modules,
} = process.env;
const REMEDY = "needs Wine and micromamba, and the variables that test/windows/install.sh prints";

/** Like `describe`. Without the variables it skips, even in CI, since not every machine has micromamba. */
export function describeWithWine(name: string, body: () => void) {
  if (prefix && node && python && modules) return describe(name, body);
  return test(name, (context) => {
    console.warn(`Skipped "${name}": ${REMEDY}`);
    context.skip(REMEDY);
  });
}

/** Wine's drive Z: is the root folder. */
export const windowsPath = (path: string) => `Z:${path.replaceAll("/", "\\")}`;

/** The built package with its dependencies for Windows, and a folder to work in. Both paths hold a space and an accent. */
export function windowsInstallation() {
  let top: string;
  const place = (...path: string[]) => join(top, "Ana María", ...path);
  let started = 0;
  beforeAll(() => {
    top = lastingFolder();
    for (const path of [
      "package.json",
      "dist",
      "scenarios",
      "bridges",
      "agents/python",
      "agents/starters",
      "agents/java",
    ]) {
      cpSync(join(root, path), place("arena", path), { recursive: true });
    }
    symlinkSync(modules, place("arena/node_modules"));
    mkdirSync(place("work"));
  });
  afterAll(() => removeFolder(top));

  /** Starts Windows's Node. Its streams go to files, since it cannot use a Unix pipe. */
  function startNode(args: string[], env = {}) {
    const files = ["out", "err"].map((stream) => join(top, `${started++}.${stream}`));
    const stdio = [openSync("/dev/null", "r"), ...files.map((file) => openSync(file, "w"))];
    const WINEPATH = [dirname(node), dirname(python), place("work/tools")].map(windowsPath).join(";");
    const child = spawn("wine", [node, ...args], {
      cwd: place("work"),
      stdio,
      env: { PATH: process.env.PATH, LANG: "C.UTF-8", WINEPREFIX: prefix, WINEDEBUG: "-all", WINEPATH, ...env },
    });
    for (const descriptor of stdio) closeSync(descriptor);
    const printed = () => ({ stdout: readFileSync(files[0], "utf8"), stderr: readFileSync(files[1], "utf8") });
    const ended = once(child, "exit").then(([exitCode]) => ({ exitCode, ...printed() }));
    onTestFinished(async () => {
      child.kill("SIGKILL");
      await ended;
    });
    return { child, printed, ended };
  }
  const start = (args: string[], env = {}) => startNode([windowsPath(place("arena/dist/cli.js")), ...args], env);

  return {
    path: (...path: string[]) => place("work", ...path),
    startNode,
    start,
    /** Runs a command that must succeed, and returns its standard output. */
    async arena(...args: string[]) {
      const { exitCode, stdout, stderr } = await start(args).ended;
      expect(exitCode, `${stdout}\n${stderr}`).toBe(0);
      return stdout;
    },
  };
}
