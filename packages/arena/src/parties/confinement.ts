import { readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, relative, resolve, sep } from "node:path";
import type { Loader, Plugin } from "esbuild";

const LOADERS: Record<string, Loader> = { ".ts": "ts", ".mts": "ts", ".cts": "ts", ".json": "json", ".txt": "text" };
const ENDINGS = ["", ".ts", ".js", ".mjs", ".json", `${sep}index.ts`, `${sep}index.js`];
const NAMESPACE = "upload";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Bundles code from the network out of these files and folders, and nothing else. Imports, patterns, source map
 * comments and tsconfig.json can each make esbuild read any path, so here it is given no access to the disk at all.
 */
export function confinedTo(roots: readonly string[]): Plugin {
  const rootOf = (path: string): string | undefined => roots.find((root) => (path + sep).startsWith(root + sep));
  return {
    name: "confinement",
    setup(build) {
      build.initialOptions.tsconfigRaw = "{}";
      build.initialOptions.absWorkingDir = sep;
      build.onResolve({ filter: /.*/ }, ({ path, pluginData: importer }) => {
        if (isBuiltin(path)) return { path, external: true };
        const wanted = resolve(dirname(importer ?? sep), path);
        const candidates = [...ENDINGS.map((ending) => wanted + ending), wanted.replace(/\.([cm]?)js$/, ".$1ts")];
        const file = candidates.filter(rootOf).find(isFile);
        if (!file) return { errors: [{ text: `"${path}" is not among the uploaded files; include it, by its path` }] };
        const root = rootOf(file)!;
        // Named without the server's own folders, which would otherwise show in stack traces.
        const shown = relative(root === file ? dirname(dirname(root)) : root, file);
        return { path: shown, namespace: NAMESPACE, pluginData: file };
      });
      build.onLoad({ filter: /.*/, namespace: NAMESPACE }, ({ pluginData: file }) => ({
        contents: readFileSync(file),
        loader: LOADERS[extname(file).toLowerCase()] ?? "js",
        pluginData: file,
      }));
    },
  };
}
