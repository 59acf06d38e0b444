import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The libraries are bundled into `dist/`, and their licences ask that their notices travel with them. */
export function writeLicences(bundledFiles: readonly string[]): void {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENCES.txt", notices.sort().join(`\n${"-".repeat(80)}\n\n`));
}
