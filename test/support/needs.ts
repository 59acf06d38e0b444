import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const corpus = resolve(root, process.env.ARENA_CORPUS ?? "../shared/corpus");

/** Like `describe`, for tests that need something from outside. Without it they skip and say why, or fail in CI. */
export function describeWith(present: boolean, remedy: string) {
  return (name: string, body: () => void) => {
    if (present) return describe(name, body);
    return test(name, (context) => {
      if (process.env.CI === "true") throw new Error(remedy);
      console.warn(`Skipped "${name}": ${remedy}`);
      context.skip(remedy);
    });
  };
}

export const describeWithCorpus = describeWith(
  existsSync(corpus),
  "needs the conformance corpus; set ARENA_CORPUS to its folder",
);

const LINUX = [process.platform === "linux", "needs Linux, for /proc and its limits"] as const;
const POSIX = [
  process.platform !== "win32",
  "needs Linux or macOS, for signals, file modes, links or a shell",
] as const;

export const describeOnLinux = describeWith(...LINUX);
export const describeOnPosix = describeWith(...POSIX);

/** Like `test`, for one that skips on other systems and says why. */
function testOn(present: boolean, reason: string): typeof test {
  return present ? test : test.extend({ system: [({ skip }) => skip(reason), { auto: true }] });
}

export const testOnLinux = testOn(...LINUX);
export const testOnPosix = testOn(...POSIX);
