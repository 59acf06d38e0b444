import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { secondsOf } from "./figure.ts";

export const cliPath = join(import.meta.dirname, "../dist/cli.js");

/** Makes the arena write what its own process used, without its agents, as it exits. */
const REPORTER = `data:text/javascript,${encodeURIComponent(
  'import { writeFileSync } from "node:fs"; process.on("exit", () => writeFileSync(process.env.USAGE, JSON.stringify(process.resourceUsage())));',
)}`;

export async function inScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "arena-bench-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export interface Cost {
  /** From the command's start to its exit. */
  readonly seconds: number;
  /** Of the arena's process alone, as is `megabytes`, its peak. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** Runs the built command, and throws its output away. */
export function costOf(args: readonly string[]): Promise<Cost> {
  return inScratch(async (folder) => {
    const env = { USAGE: join(folder, "usage.json") };
    const seconds = await secondsOf(() =>
      execa(process.execPath, ["--import", REPORTER, cliPath, ...args], { env, stdout: "ignore" }),
    );
    const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(env.USAGE, "utf8"));
    return { seconds, cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
  });
}
