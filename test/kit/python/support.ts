import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { python, pythonEnv } from "../../support/languages.ts";
import { describeWith, root } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

/** Finds the packages without importing them, which takes seconds. */
export const has = (file: string | undefined, ...packages: string[]) =>
  file !== undefined &&
  spawnSync(file, [
    "-c",
    "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))",
    ...packages,
  ]).status === 0;

export const describeWithPandas = describeWith(has(python, "pandas"), "needs pandas: apt-get install python3-pandas");

export const researchEnv = { ...pythonEnv, PYTHONWARNINGS: "", ARENA_COMMAND: join(root, "dist/cli.js") };

/** The Python blocks of a page in docs/researchers, as one script. */
export function codeOf(page: string) {
  const text = readFileSync(join(root, "docs/researchers", page), "utf8");
  return [...text.matchAll(/^```python\n(.*?)```/gms)].map(([, block]) => block).join("\n");
}

/** Installs the package with pip from a copy of its folder, and returns where it went. */
export async function installedClient() {
  const [source, target] = [scratch(), scratch()];
  cpSync(join(root, "agents/python"), source, { recursive: true });
  const flags = ["--no-index", "--no-build-isolation", "--no-deps", "--target", target];
  await execa(python!, ["-m", "pip", "install", ...flags, source]);
  return target;
}

/** A test that runs one class of a unittest file in this folder. */
export function testPythonClass(interpreter: string, file: string, name: string) {
  test(name, { timeout: 300_000 }, async () => {
    const { stderr } = await execa(interpreter, [join(import.meta.dirname, file), name], {
      cwd: scratch(),
      env: researchEnv,
    });
    expect(stderr).toMatch(/Ran [1-9]\d* tests?.*OK$/s);
  });
}
