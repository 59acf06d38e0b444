// The Python starter against itself.
import { join } from "node:path";
import { execa } from "execa";
import { readSessions } from "../packages/arena/src/index.ts";
import { cliPath, costOf, inScratch } from "./command.ts";
import { type Figure, medianFigures } from "./figure.ts";

const RUNS = 3;

/** The whole command, with the sandbox on and its traces stored. */
function rates(starter: string, flags: readonly string[]): Promise<{ turns: number; sessions: number }> {
  return inScratch(async (folder) => {
    const out = join(folder, "run");
    const agents = ["--agent", starter, "--agent", `${starter}:patience=4`];
    const common = ["--scenario", "laptop", "--rounds", "100", "--sandbox", "os", "--seed", "1", "--out", out];
    const { seconds } = await costOf(["tournament", ...agents, ...common, ...flags]);
    const results = [...readSessions(out)];
    if (results.some(({ violation }) => violation)) throw new Error("a benchmark's session ended in a violation");
    return { turns: results.reduce((sum, { turns }) => sum + turns, 0) / seconds, sessions: results.length / seconds };
  });
}

export function measure(): Promise<Figure[]> {
  return inScratch(async (folder) => {
    const starter = join(folder, "starter");
    await execa(process.execPath, [cliPath, "new", starter, "--lang", "python"]);
    return medianFigures(RUNS, async () => {
      const shared = await rates(starter, ["--repeats", "500"]);
      const alone = await rates(starter, ["--repeats", "100", "--one-at-a-time"]);
      const fresh = await rates(starter, ["--repeats", "20", "--processes", "fresh"]);
      return [
        { name: "Python starters", value: shared.turns, unit: "turns/s" },
        { name: "Python starters, one at a time", value: alone.turns, unit: "turns/s" },
        { name: "Python starters, fresh processes", value: fresh.sessions, unit: "sessions/s" },
      ];
    });
  });
}
