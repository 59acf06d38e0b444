import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { execa } from "execa";
import { describe, test } from "vitest";
import { planSession } from "../../packages/arena/src/plan/planner.ts";
import { launchingSeatProvider } from "../../packages/arena/src/run/executors/local.ts";
import { playSingle } from "../../packages/arena/src/run/single.ts";
import { readTrace } from "../../packages/arena/src/session/trace.ts";
import { nameBid } from "../../packages/domain/src/index.ts";
import { corpus, root } from "../support/needs.ts";
import { type Files, scratch } from "../support/scratch.ts";

export const frameworkPython = process.env.ARENA_PYTHON ?? "";

/** The repository of the ANL 2022 entries, which the benchmarks find in the same way. */
export const anl2022Entries = (process.env.PYTHONPATH ?? "")
  .split(delimiter)
  .map((folder) => resolve(folder))
  .find((folder) => existsSync(join(folder, "agents/ANL2022/dreamteam109_agent")));
export const NEEDS_ANL2022 = "needs the ANL 2022 entries; put their repository on PYTHONPATH";

/** Like `describe`. The frameworks are the user's own, so without them these tests skip, even in CI. */
export function describeWithPackages(packages: string[], { needsCorpus = false } = {}) {
  const check = "import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
  const installed = frameworkPython !== "" && spawnSync(frameworkPython, ["-c", check, ...packages]).status === 0;
  const remedy = installed
    ? "needs the conformance corpus; set ARENA_CORPUS to its folder"
    : `needs ARENA_PYTHON to name a Python that has ${packages.join(" and ")}`;
  return (name: string, body: () => void) => {
    if (installed && (!needsCorpus || existsSync(corpus))) return describe(name, body);
    return test(name, (context) => {
      console.warn(`Skipped "${name}": ${remedy}`);
      context.skip(remedy);
    });
  };
}

/** Runs a bridge by itself, with no arena to join. */
export function runBridge(framework: string, ...args: string[]) {
  const env = { PYTHONDONTWRITEBYTECODE: "1" };
  return execa(frameworkPython, [join(root, "bridges", framework, "main.py"), ...args], {
    cwd: scratch(),
    env,
    reject: false,
  });
}

/** The folder of an agent that plays this class, whose sources are these files. */
export function bridged(framework: string, className: string, files: Files) {
  return scratch({ ...files, "agent.json": JSON.stringify({ name: className, framework, class: className }) });
}

/** The turn limit is long because a framework's first calls import much. */
export const SANDBOXED = { sandbox: "os", turnLimit: 60 };

/** Plays one session, without the start-up check, which would import each class once more. `turns` has every action, with its bid by name. */
export async function playSession(settings) {
  const defaults = { scenario: "laptop", seed: 1, ...SANDBOXED };
  const plan = planSession({ ...defaults, ...settings }, { warn() {} });
  const record = await playSingle(plan, { warn() {}, seatProvider: async (host) => launchingSeatProvider(plan, host) });
  const { domain } = plan.scenarios[0]!;
  const turns = [...readTrace(record.trace)].map(({ action, ...when }) => ({
    ...when,
    action: action.type,
    offer: action.type === "offer" ? nameBid(domain, action.bid) : undefined,
  }));
  return { ...record, turns };
}

const parseLines = (lines: string[]) => lines.map((line) => JSON.parse(line));

/** The JSON objects that an agent printed, one on each line. */
export const printed = (output: string) => parseLines(output.split("\n").filter((line) => line.startsWith("{")));

/** Empty without the corpus. */
export function corpusLines(file: string) {
  return existsSync(corpus) ? parseLines(readFileSync(join(corpus, file), "utf8").trim().split("\n")) : [];
}
