import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const LICENCES_FILE = "THIRD-PARTY-LICENCES.txt";

const NOTICE_NAME = /^(licen[cs]e|copying|copyright|notice|third.?party)/i;

/** The texts of a package's licence and notice files, and of all files in a folder such as `licenses`. */
function noticeTexts(folder: string, isNotice = (name: string): boolean => NOTICE_NAME.test(name)): string[] {
  return readdirSync(folder)
    .filter(isNotice)
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) => (statSync(path).isDirectory() ? noticeTexts(path, () => true) : readFileSync(path, "utf8")));
}

/** The notices of the libraries that these files belong to. Their licences ask that they travel with every copy. */
export function noticesOf(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const texts = noticeTexts(folder);
    if (texts.length === 0) throw new Error(`${name} is bundled, but ${folder} has no licence file to ship with it`);
    return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
  });
  const heading = "These libraries are included. Each notice covers its library alone.\n";
  return [heading, ...[...new Set(notices)].sort()].join(`\n${"-".repeat(80)}\n\n`);
}

export function writeLicences(bundledFiles: readonly string[]): void {
  writeFileSync(join("dist", LICENCES_FILE), noticesOf(bundledFiles));
}
