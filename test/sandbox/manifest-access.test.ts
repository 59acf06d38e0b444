import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWith, root } from "../support/needs.ts";
import { writeFiles } from "../support/scratch.ts";
import { describeWithSandbox, hostile, testFolder } from "./support.ts";

const PYTHON = "/usr/bin/python3";
const describeWithPython = describeWith(existsSync(PYTHON), "needs Python: apt-get install python3 python3-venv");
const agent = (fields) => ({
  "mine/agent.json": JSON.stringify({ command: ["node", "main.mjs"], ...fields }),
  "mine/main.mjs": hostile,
});
const session = (...flags) => ["session", "--scenario", "laptop", "--agent", "mine", "--agent", "linear", ...flags];

describeWithSandbox("env and read in agent.json", () => {
  test.each([
    ["a command", {}],
    ["a script", { command: undefined, main: "main.mjs" }],
  ])("%s gets its variables, and reads the folder but not the secrets in it", async (_, fields) => {
    const { folder, play } = testFolder({
      ...agent({ ...fields, env: { LEVEL: 3, WORDS: "a b $HOME `c`" }, read: ["../shared"] }),
      "shared/model.txt": "weights",
      "shared/.git/config": "history",
      "shared/old/run.sqlite": "an earlier run",
      "shared/deals/laptop.yaml": readFileSync(join(root, "scenarios/laptop.yaml")),
      "private.txt": "private",
    });
    const names = ["model.txt", ".git/config", "old/run.sqlite", "deals/laptop.yaml", "../private.txt"];
    const [model, ...secrets] = names.map((name) => join(folder, "shared", name));
    const probe = `mine:how=probe,read=${[model, ...secrets].join(" ")},write=${model}`;
    const { sessions } = await play([
      "--scenario",
      "shared/deals/laptop.yaml",
      "--agent",
      "linear",
      "--agent-b",
      probe,
    ]);
    const { read, write, environment } = JSON.parse(sessions[0].output[1]);
    expect(read).toEqual({ [model]: "read", ...Object.fromEntries(secrets.map((path) => [path, "ENOENT"])) });
    expect(write[model]).toBe("EROFS");
    expect(environment).toMatchObject({ LEVEL: "3", WORDS: "a b $HOME `c`" });
  });

  test("its variables never reach bubblewrap itself", async () => {
    const { stdout: bwrap } = await execa("sh", ["-c", "command -v bwrap"]);
    const { folder, run } = testFolder({
      ...agent({ env: { MARK: "set" } }),
      "bin/bwrap": `#!/bin/sh\n[ -z "$MARK" ] && exec ${bwrap} "$@"`,
    });
    chmodSync(join(folder, "bin/bwrap"), 0o755);
    const { exitCode, stderr } = await run(session("--sandbox", "os"), { PATH: `${folder}/bin:${process.env.PATH}` });
    expect(exitCode, stderr).toBe(0);
  });

  test.each([
    ["../absent", "does not exist"],
    ["/", "belongs to the system"],
    ["../other", "belongs to a scenario, a run or another agent"],
  ])("read may not name %s", async (path, problem) => {
    const { run } = testFolder({ ...agent({ read: [path] }), "other/agent.json": '{"command": ["node"]}' });
    const { exitCode, stderr } = await run(["session", "--scenario", "laptop", "--agent", "mine", "--agent", "other"]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`"read" names ${path}, which ${problem}`)]);
  });

  describeWithPython("Python", () => {
    test("sees both kinds of editable install without their history, and is told to keep PyArrow small", async () => {
      const { folder, run } = testFolder({
        "projects/first/plain.py": "",
        "projects/first/.git/config": "history",
        "projects/second/mapped/__init__.py": "",
        "projects/second/notes.txt": "private",
        "mine/main.py": `import os, sys, plain
projects = os.path.dirname(os.path.dirname(plain.__file__))
seen = [os.path.exists(f"{projects}/{path}") for path in ("second/mapped/__init__.py", "second/notes.txt", "first/.git/config")]
sys.exit(f"{seen} {os.environ['ARROW_DEFAULT_MEMORY_POOL']}")`,
      });
      const python = join(folder, "venv/bin/python");
      await execa(PYTHON, ["-m", "venv", "--without-pip", join(folder, "venv")]);
      const { stdout: packages } = await execa(python, ["-c", "import site; print(site.getsitepackages()[0])"]);
      writeFiles(packages, {
        "__editable__.first-1.pth": `${folder}/projects/first\n`,
        "__editable___second_1_finder.py": `MAPPING: dict[str, str] = {'mapped': '${folder}/projects/second/mapped'}\n`,
      });
      writeFiles(folder, { "mine/agent.json": JSON.stringify({ command: [python, "main.py"] }) });
      expect((await run(session("--sandbox", "os"))).stderr).toMatch(/\n\[True, False, False\] system$/);
    });
  });
});
