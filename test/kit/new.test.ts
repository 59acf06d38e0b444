import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, repeated } from "../support/cli.ts";
import { describeWithJava, describeWithPython, pythonOnPath } from "../support/languages.ts";
import { root } from "../support/needs.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { QUICK_JVM, replaceLaunch } from "./compiled-java.ts";

const SANDBOX = ["--sandbox", process.env.CI === "true" ? "os" : "auto"];

/** Returns the agent's folder. */
async function startOut(language: string) {
  const cwd = scratch();
  const options = { cwd, env: pythonOnPath };
  const { stdout, stderr } = await arena(["new", "my agent", "--lang", language], options);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/arena check ['"]my agent['"]/), ""]);
  expect(readFileSync(join(cwd, "my agent/README.md"), "utf8")).toContain("arena check .");

  const agents = repeated("--agent", ["my agent:patience=8", "conceder", "linear"]);
  const flags = ["--scenario", "laptop", "--rounds", "30", "--seed", "1", "--jobs", "1", ...SANDBOX];
  const { standings } = await arenaJson(["tournament", ...agents, ...flags], options);
  expect(standings[0]).toMatchObject({ agent: "my agent:patience=8", sessions: 4 });
  expect(standings[0].violations).toEqual({});

  if (language === "java") replaceLaunch(join(cwd, "my agent"), QUICK_JVM, "Launch.java");
  const { checks } = await arenaJson(["check", "my agent", ...SANDBOX], options);
  expect(checks.length).toBeGreaterThan(15);
  expect(checks.filter(({ name, status }) => status !== "passed" && name !== "time margins")).toEqual([]);
  return join(cwd, "my agent");
}

describe("TypeScript", () => {
  test("a new agent passes check, wins a tournament, and has types", async () => {
    const folder = await startOut("ts");
    const tsc = () => execa(join(root, "node_modules/.bin/tsc"), ["-p", folder], { reject: false });
    expect(await tsc()).toMatchObject({ exitCode: 0, stdout: "" });
    writeFiles(folder, { "wrong.ts": 'import { propose } from "negotiation-arena/client"; propose("all");' });
    expect((await tsc()).stdout).toMatch(/wrong\.ts.*not assignable/);
  });
});

describeWithPython("Python", () => {
  test("a new agent passes check and wins a tournament, with the typed client beside it", async () => {
    const folder = await startOut("python");
    expect(existsSync(join(folder, "negotiation_arena/py.typed"))).toBe(true);
    const compiled = readdirSync(join(folder, "negotiation_arena/__pycache__"));
    expect(compiled).toEqual(expect.arrayContaining([".gitignore", expect.stringMatching(/^_agent\..*\.pyc$/)]));
  });
});

describeWithJava("Java", () => {
  test("a new agent passes check and wins a tournament, and its errors are shown", async () => {
    const folder = await startOut("java");
    const main = readFileSync(join(folder, "src/Main.java"), "utf8");
    writeFiles(folder, { "src/Main.java": main.replace("turn.offer() != null && ", "") });
    const { violation } = await arenaJson([
      "session",
      "--scenario",
      "laptop",
      ...repeated("--agent", [folder, "linear"]),
    ]);
    expect(violation.message).toMatch(/a turn has no offer when this party opens\n.*\n.*Main\.java:23\)$/);
    writeFiles(folder, { "src/Helper.java": "class Helper {\n  int x = ;\n}" });
    const { exitCode, stdout } = await arena(["check", folder]);
    expect([exitCode, stdout]).toEqual([1, expect.stringMatching(/FAIL {2}handshake.*src\/Helper\.java:2: error/s)]);
  });
});

test("new overwrites nothing, but takes a fresh repository", async () => {
  const cwd = scratch({ "taken/agent.ts": "mine", file: "mine", "fresh/.git/HEAD": "" });
  for (const name of ["taken", "file", "file/below"]) {
    expect(await arena(["new", name], { cwd })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(name) });
  }
  expect(readdirSync(join(cwd, "taken"))).toEqual(["agent.ts"]);
  await arenaOutput(["new", "."], { cwd: join(cwd, "fresh") });
  expect(JSON.parse(readFileSync(join(cwd, "fresh/agent.json"), "utf8"))).toEqual({ name: "fresh", main: "agent.ts" });
});

test("a folder with a built-in agent's name is given as a path", async () => {
  expect(await arenaOutput(["new", "linear"], { cwd: scratch() })).toContain("arena check ./linear");
});
