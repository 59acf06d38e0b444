import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { NAMESPACES } from "@arena/sandbox/bubblewrap/detect";
import { system } from "@arena/sandbox/systems/current";
import { packageLoader } from "@arena/system/packages";
import { InputError, RunError } from "@arena/text/errors";
import { execa } from "execa";
import { addLauncher, BUNDLE, REQUIRE_SHIM } from "./bundle.ts";

const SECONDS = 60;
const MOST_BYTES = 128 * 1024 * 1024;
const FLAGS = [
  ...["--bundle", "--platform=node", "--target=node20.19", "--format=esm", "--external:negotiation-arena/client"],
  ...["--sourcemap=inline", "--sources-content=false", "--log-level=error", `--banner:js=${REQUIRE_SHIM}`],
];
/** A package may import itself by name, which is how the bundle finds the client beside it. */
const SELF = { name: "negotiation-arena", exports: { "./client": "./client.mjs" } };

/** The executable is statically linked, so it needs no other file. */
function esbuildExecutable(): string {
  const library = packageLoader().resolve("esbuild");
  return createRequire(library).resolve(`@esbuild/linux-${process.arch}/bin/esbuild`);
}

/**
 * Does what `bundleAgent` does, for code from the network. An import, a pattern, a source map comment and a
 * tsconfig.json can each make esbuild read any path, and a plugin cannot stop them all. So esbuild itself runs in a
 * sandbox that holds only `visible`.
 */
export async function bundleUpload(file: string, folder: string, visible: readonly string[]): Promise<void> {
  const tool = await system.findBubblewrap();
  if (!("path" in tool)) throw new RunError(`uploaded code needs the sandbox: ${tool.problem}; ${tool.remedy}`);
  const mounts = [["--ro-bind", esbuildExecutable(), "/esbuild"], ...visible.map((path) => ["--ro-bind", path, path])];
  const args = [...NAMESPACES, ...mounts.flat(), "--remount-ro", "/", "--chdir", dirname(file), "/esbuild", file];
  const { failed, stdout, stderr } = await execa(tool.path, [...args, ...FLAGS], {
    extendEnv: false,
    reject: false,
    stdin: "ignore",
    timeout: SECONDS * 1000,
    maxBuffer: MOST_BYTES,
  });
  if (failed) throw new InputError(stderr.slice(0, 4000).trim() || `it could not be bundled within ${SECONDS} s`);
  writeFileSync(join(folder, BUNDLE), stdout);
  writeFileSync(join(folder, "package.json"), JSON.stringify(SELF));
  addLauncher(folder);
}
