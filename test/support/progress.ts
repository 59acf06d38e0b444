import type { ChildProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { withRun } from "../../packages/arena/src/store/reader.ts";

/** How many sessions a run has stored, also before its folder exists. */
export const playedIn = (out: string) =>
  existsSync(join(out, "run.sqlite")) ? withRun(out, (run) => run.counts().played) : 0;

/** Resolves when a run has stored more than so many sessions, or its process has ended. */
export async function untilMoreThan(played: number, out: string, running: ChildProcess) {
  while (running.exitCode === null && running.signalCode === null && (await playedIn(out)) <= played)
    await setTimeout(20);
}
