import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder outside the checkout, for what outlives one test. */
export const lastingFolder = () => realpathSync(mkdtempSync(join(tmpdir(), "arena-test-")));

export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true });

/** A new folder outside the checkout that holds these files, and is removed when the test ends. */
export function scratch(files: Files = {}) {
  const folder = lastingFolder();
  onTestFinished(() => removeFolder(folder));
  writeFiles(folder, files);
  return folder;
}
