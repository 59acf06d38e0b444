import { existsSync } from "node:fs";
import { join } from "node:path";
import { withRun } from "../../packages/arena/src/store/reader.ts";

/** How many sessions a run has stored, also before its folder exists. */
export const playedIn = (out: string) =>
  existsSync(join(out, "run.sqlite")) ? withRun(out, (run) => run.counts().played) : 0;
