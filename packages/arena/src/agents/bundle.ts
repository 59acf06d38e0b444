import { copyFileSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { realPath, within } from "@arena/sandbox/paths";
import { installedPath } from "@arena/system/installation";
import { packageLoader } from "@arena/system/packages";
import { InputError, messageOf } from "@arena/text/errors";
import type * as esbuild from "esbuild";
import { belongsToRun, type HiddenPaths, hardLinkTest } from "./hidden-paths.ts";

export const BUNDLE = "agent.mjs";
export const LAUNCHER = "main.mjs";
/** The client's code, in dist/ and beside every bundle. */
export const RUNTIME = "runtime.js";

const SECONDS = 60;
const CODE = /\.[cm]?[jt]sx?$/;
const PACKAGE = /[\\/]node_modules[\\/]/;
/** Bundled CommonJS libraries call `require` for Node's own modules, which an ES module does not have. */
export const REQUIRE_SHIM = `import { createRequire as createNodeRequire } from "node:module"; const require = createNodeRequire(import.meta.url);`;
const LAUNCH = `import { launch, reportUncaught } from "./client.mjs";\nreportUncaught(import.meta);\nawait launch(await import("./${BUNDLE}"));\n`;

export const loadEsbuild = (): typeof esbuild => packageLoader()("esbuild");

/** The client comes from this installation, so that an agent needs nothing installed beside it. */
const ownClient: esbuild.Plugin = {
  name: "own-client",
  setup(build) {
    build.onResolve({ filter: /^negotiation-arena\/client$/ }, () => ({ path: "./client.mjs", external: true }));
  },
};

/** Bundling reads files with the organiser's rights, so it must take in nothing that the sandbox would hide. */
function importGuard(hiddenPaths: HiddenPaths, entry: string, workspace: string): esbuild.Plugin {
  const isHardLink = hardLinkTest(hiddenPaths);
  function reasonToRefuse(path: string, asText: boolean): string | null {
    const stats = statSync(path);
    if (!stats.isFile()) return "it is not a file";
    // The script that the arena writes around BOA components.
    if (path === entry && within(path, workspace)) return null;
    const own = hiddenPaths.codeFolders.some((home) => within(path, home));
    if (
      hiddenPaths.hides(path) ||
      isHardLink(stats) ||
      (belongsToRun(path) && !hiddenPaths.codeFolders.includes(dirname(path)))
    ) {
      return "it belongs to a scenario, a run or another agent; copy what the agent needs into a file of its own";
    }
    const isData = asText || !CODE.test(path);
    return isData && !own && !PACKAGE.test(path) ? "data must lie in the agent's own folder; move it there" : null;
  }
  return {
    name: "import-guard",
    setup(build) {
      build.onLoad({ filter: /./, namespace: "file" }, ({ path, with: attributes }) => {
        const why = reasonToRefuse(realPath(path), attributes.type !== undefined);
        return why ? { errors: [{ text: `an agent may not import ${path}: ${why}` }] } : undefined;
      });
    },
  };
}

/** Adds the remedy to a message of esbuild's about an import that it did not find. */
function withRemedy(text: string, home: string): string {
  const path = /^Could not resolve "(.+)"$/.exec(text)?.[1];
  if (!path) return text;
  if (/^[./]/.test(path)) return `${text}; there is no such file, so correct the path`;
  const name = /^(@[^/]*\/)?[^/]*/.exec(path)![0];
  if (name === "negotiation-arena") return `${text}; an agent imports from "negotiation-arena/client"`;
  return `${text}; run "npm install ${name}" in ${home}, or start the path with ./ if it is a file of your own`;
}

/** Bundles a script and what it imports into `folder`, which then runs as `node main.mjs`. None of its code runs. */
export async function bundleAgent(file: string, folder: string, hiddenPaths: HiddenPaths | null = null): Promise<void> {
  try {
    await bundleOnce(file, folder, hiddenPaths);
  } catch (error) {
    // A logout's SIGHUP ends esbuild's own process even under nohup. After `stop`, esbuild starts another.
    if (!/^The service (?:is no longer running|was stopped)/.test(messageOf(error))) throw error;
    await loadEsbuild().stop();
    await bundleOnce(file, folder, hiddenPaths);
  }
}

async function bundleOnce(file: string, folder: string, hiddenPaths: HiddenPaths | null): Promise<void> {
  const { build, stop } = loadEsbuild();
  const slow = `${file}: it could not be bundled within ${SECONDS} s; an import of a computed path searches every folder below its fixed part`;
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new InputError(slow));
      void stop();
    }, SECONDS * 1000);
  });
  const home = dirname(file);
  try {
    const building = build({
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
      // Otherwise a source map of the agent's own could name any file, and have its text copied in.
      sourcesContent: false,
      banner: { js: REQUIRE_SHIM },
      plugins: hiddenPaths ? [ownClient, importGuard(hiddenPaths, file, dirname(folder))] : [ownClient],
      logLevel: "silent",
    });
    const { outputFiles } = await Promise.race([building, overdue]);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, BUNDLE), outputFiles[0]!.contents);
  } catch (error) {
    const problems = (error as Partial<esbuild.BuildFailure>).errors?.map(({ location, text }) =>
      location
        ? `${resolve(home, location.file)}:${location.line}:${location.column + 1}: ${withRemedy(text, home)}`
        : `${file}: ${text}`,
    );
    throw problems ? new InputError(problems.slice(0, 10).join("\n")) : error;
  } finally {
    clearTimeout(timer);
  }
  addLauncher(folder);
}

export function addLauncher(folder: string): void {
  for (const file of [RUNTIME, "client.mjs"]) copyFileSync(installedPath("dist", file), join(folder, file));
  writeFileSync(join(folder, LAUNCHER), LAUNCH);
}
