// The parts of the Python bridges that need no framework. The rest is tested in test/bridges.
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWithPython, python, pythonEnv } from "../../support/languages.ts";
import { root } from "../../support/needs.ts";

describeWithPython("the Python bridges", () => {
  test("pass their unit tests", async () => {
    const folders = ["python", "geniusweb", "negmas"].map((name) => join(root, "bridges", name));
    const env = { ...pythonEnv, PYTHONPATH: [pythonEnv.PYTHONPATH, ...folders].join(delimiter) };
    const { stderr } = await execa(python!, [join(root, "test/kit/python/test_bridges.py")], { env });
    expect(stderr).toMatch(/Ran [1-9]\d* tests.*OK/s);
  });

  test.each(["geniusweb", "negmas"])("say that a Python lacks %s, and how to name another", async (framework) => {
    // With -S, Python sees no installed package.
    const args = ["-S", "-B", join(root, "bridges", framework, "main.py"), "Mine"];
    expect(await execa(python!, args, { reject: false })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(new RegExp(`has no ${framework}\\. .*ARENA_PYTHON`)),
    });
  });
});
