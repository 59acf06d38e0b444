import { type BuildOptions, build } from "esbuild";
import { REQUIRE_SHIM } from "../../packages/arena/src/agents/bundle.ts";

/** For files that are parsed at every start. Names stay, for the sake of stack traces. */
export const QUICK_TO_PARSE = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

/** Returns the paths of the files that went in. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "esm",
    banner: { js: REQUIRE_SHIM },
    // Optional native accelerators. Left out, each library uses its own JavaScript.
    external: ["bufferutil", "utf-8-validate", "msgpackr-extract", "esbuild", "libsql"],
    define: { "process.env.WS_NO_BUFFER_UTIL": "true", "process.env.WS_NO_UTF_8_VALIDATE": "true" },
    alias: { msgpackr: "msgpackr/pack" },
    logLevel: "warning",
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

export async function bundleArena(): Promise<string[]> {
  return bundle({
    entryPoints: {
      cli: "packages/cli/src/main.ts",
      index: "packages/arena/src/index.ts",
      "server-worker": "packages/server/src/workers/worker.ts",
      thread: "packages/arena/src/run/executors/thread-main.ts",
      schema: "packages/protocol-schema/src/index.ts",
    },
    outdir: "dist",
    ...QUICK_TO_PARSE,
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  });
}

/** The web app's chart code, for `arena plot`. */
export async function bundlePlot(): Promise<string[]> {
  return bundle({
    entryPoints: { plot: "packages/web/src/plot/main.ts" },
    outdir: "dist",
    minify: true,
    define: { "process.env.NODE_ENV": '"production"' },
  });
}
