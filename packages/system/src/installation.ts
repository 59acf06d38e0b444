import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackage(folder: string): { root: string; version: string } {
  const path = join(folder, "package.json");
  const manifest = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
  if (manifest?.name === "negotiation-arena") return { root: folder, version: manifest.version };
  if (dirname(folder) === folder) throw new Error("this file has been moved out of the negotiation-arena package");
  return findPackage(dirname(folder));
}

const found = findPackage(dirname(fileURLToPath(import.meta.url)));

export const VERSION: string = found.version;

/** A path inside the installed package, whether this code runs from its source or from `dist/`. */
export function installedPath(...parts: string[]): string {
  return join(found.root, ...parts);
}
