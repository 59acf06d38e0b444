import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { execa } from "execa";
import { expect } from "vitest";
import { root, testOnPosix } from "../../../test/support/needs.ts";
import { scratch } from "../../../test/support/scratch.ts";

testOnPosix("a linked package loads although the last file looked at was a pipe", async () => {
  const pipe = join(scratch(), "pipe");
  await execa("mkfifo", [pipe]);
  // The module is pasted in, since a loader for TypeScript would look at other files in between.
  const { code } = transformSync(readFileSync(join(import.meta.dirname, "packages.ts"), "utf8"), { loader: "ts" });
  const script = `${code}
packageLoader().resolve("esbuild");
process.getBuiltinModule("node:fs").statSync(process.argv[1]);
console.log(typeof packageLoader()("libsql"));`;
  const node = ["--input-type=module", "-e", script, pipe];
  // pnpm's command for vitest sets NODE_PATH, through which every package would be found anyway.
  expect((await execa(process.execPath, node, { cwd: root, env: { NODE_PATH: "" } })).stdout).toBe("function");
});
