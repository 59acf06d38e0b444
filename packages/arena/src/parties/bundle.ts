import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import { InputError } from "../errors.ts";
import { installedPath } from "../installation.ts";

export const BUNDLE = "agent.mjs";
export const LAUNCHER = "main.mjs";

const REQUIRE_SHIM = `import { createRequire as createNodeRequire } from "node:module"; const require = createNodeRequire(import.meta.url);`;
const LAUNCH = `import { launch, reportUncaught } from "./client.mjs";\nreportUncaught();\nawait launch(await import("./${BUNDLE}"));\n`;

/** The client comes from this installation, so that an agent needs nothing installed beside it. */
const ownClient: Plugin = {
  name: "own-client",
  setup(build) {
    build.onResolve({ filter: /^negotiation-arena\/client$/ }, () => ({ path: "./client.mjs", external: true }));
  },
};

/** Bundles a script and what it imports into `folder`, which then runs as `node main.mjs`. None of its code runs. */
export async function bundleAgent(file: string, folder: string): Promise<void> {
  const { build } = await import("esbuild");
  const home = dirname(file);
  try {
    const { outputFiles } = await build({
      entryPoints: [file],
      absWorkingDir: home,
      // Naming the output beside the source keeps the bundle the same wherever the source lies.
      outfile: join(home, BUNDLE),
      write: false,
      bundle: true,
      platform: "node",
      target: "node20.19",
      format: "esm",
      sourcemap: "inline",
      banner: { js: REQUIRE_SHIM },
      plugins: [ownClient],
      logLevel: "silent",
    });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, BUNDLE), outputFiles[0]!.contents);
  } catch (error) {
    const problems = (error as Partial<BuildFailure>).errors?.map(({ location, text }) =>
      location
        ? `${resolve(home, location.file)}:${location.line}:${location.column + 1}: ${text}`
        : `${file}: ${text}`,
    );
    throw problems ? new InputError(problems.slice(0, 10).join("\n")) : error;
  }
  copyFileSync(installedPath("dist/runtime.js"), join(folder, "client.mjs"));
  writeFileSync(join(folder, LAUNCHER), LAUNCH);
}
