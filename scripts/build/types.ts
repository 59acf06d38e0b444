import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { execa } from "execa";

const TYPES = "dist/types";
const ENTRY_PACKAGES = ["arena", "agent-client", "protocol-schema"];

/** Points an import of a workspace package at its declarations, since users install none of those packages. */
function relink(specifier: string, file: string): string {
  const [, name, entry = "index"] = /^@arena\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (!name) return specifier.replace(/\.ts$/, ".js");
  const folder = name === "core" ? "arena" : name;
  return `./${relative(dirname(file), join(TYPES, folder, "src", `${entry}.js`))}`.replaceAll("\\", "/");
}

/** Throws if a public type leads to a package whose declarations are not shipped, which would break users' builds. */
function checkPublicTypes(): void {
  const importers = new Map(ENTRY_PACKAGES.map((name) => [join(TYPES, name, "src/index.d.ts"), ""]));
  for (const [file, importer] of importers) {
    if (!existsSync(file)) throw new Error(`${importer} needs ${file}; mark the declaration that uses it @internal`);
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)) {
      const imported = join(dirname(file), `${specifier}.d.ts`);
      if (!importers.has(imported)) importers.set(imported, file);
    }
  }
}

export async function emitTypes(): Promise<void> {
  await execa("tsc", ["-p", "scripts/build/tsconfig.types.json"], { preferLocal: true, stdio: "inherit" });
  for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const file = join(TYPES, name);
    const text = readFileSync(file, "utf8").replace(
      /(from |import\()"((?:@arena\/|\.)[^"]+)"/g,
      (_, before: string, specifier: string) => `${before}"${relink(specifier, file)}"`,
    );
    writeFileSync(file, text);
  }
  checkPublicTypes();
  // A folder from `arena new` maps the client's name to its file, and an editor then looks for types beside that.
  writeFileSync("dist/client.d.ts", 'export * from "./types/agent-client/src/index.js";\n');
}
