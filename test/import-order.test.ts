import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { scratch } from "./support/scratch.ts";

const PACKAGES = ["domain", "protocol-schema", "agent-client", "text", "system", "scenario-files", "sandbox", "arena"];
const LATER_PACKAGES = ["server", "cli", "web"];
const FOLDERS = ["protocols", "settings", "session", "connections", "agents", "plan", "store", "run", "reports", "kit"];
const FORMS = {
  value: (from) => `import { x } from "${from}";\n\nexport const y = x;\n`,
  type: (from) => `import type { X } from "${from}";\n\nexport type Y = X;\n`,
  inlineType: (from) => `export type Y = import("${from}").X;\n`,
  reexport: (from) => `export { x } from "${from}";\n`,
  dynamic: (from) => `export const y = () => import("${from}");\n`,
};
const specifier = (name) => `@arena/${name === "arena" ? "core" : name}/x`;
const pairs = (list) => list.flatMap((upper, i) => list.slice(i + 1).map((lower) => [upper, lower]));

/** Lints one file for each import in each form, with the project's own settings. Returns the files that pass. */
async function allowed(imports) {
  const { vcs: _, ...settings } = JSON.parse(readFileSync("biome.json", "utf8"));
  const files = Object.fromEntries(
    imports.flatMap(([folder, from], i) =>
      Object.entries(FORMS).map(([form, write]) => [`${folder}/${form}-${i}.ts`, write(from)]),
    ),
  );
  const plugins = (settings.plugins ?? []).map((path) => [path, readFileSync(path, "utf8")]);
  const cwd = scratch({ ...files, ...Object.fromEntries(plugins), "biome.json": JSON.stringify(settings) });
  const lint = ["lint", "--reporter=github", "--max-diagnostics=none", "."];
  const { stdout } = await execa(resolve("node_modules/.bin/biome"), lint, { cwd, reject: false });
  return Object.keys(files).filter((file) => !stdout.includes(`${file},`));
}

test("the linter refuses every import that runs the wrong way", async () => {
  const wrong = [
    ...pairs([...PACKAGES, ...LATER_PACKAGES]).flatMap(([upper, lower]) => [
      [`packages/${upper}/src`, specifier(lower)],
      [`packages/${upper}/src`, `../../${lower}/src/x.ts`],
    ]),
    ...pairs(FOLDERS).flatMap(([upper, lower]) => [
      [`packages/arena/src/${upper}`, `../${lower}/x.ts`],
      [`packages/arena/src/${upper}/inner`, `../../${lower}/x.ts`],
    ]),
    ...FOLDERS.flatMap((folder) => ["../index.ts", "@arena/core/x"].map((to) => [`packages/arena/src/${folder}`, to])),
    ["packages/web/src", "@arena/core/x"],
    ["agents", "@arena/domain"],
  ];
  expect(await allowed(wrong)).toEqual([]);
});

test("the linter allows the imports between arena's folders that run the right way", async () => {
  const right = pairs(FOLDERS).map(([upper, lower]) => [`packages/arena/src/${lower}`, `../${upper}/x.ts`]);
  expect(await allowed(right)).toHaveLength(right.length * (Object.keys(FORMS).length - 1));
});

test("every package and every folder of arena has its place in the order", () => {
  const folders = (path) => readdirSync(path, { withFileTypes: true }).flatMap((e) => (e.isDirectory() ? e.name : []));
  expect(folders("packages").sort()).toEqual([...PACKAGES, ...LATER_PACKAGES].sort());
  expect(folders(join("packages", "arena", "src")).sort()).toEqual([...FOLDERS].sort());
});
