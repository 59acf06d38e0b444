import { join } from "node:path";
import { runTournament } from "../packages/arena/src/index.ts";
import { inScratch } from "./command.ts";
import { type Figure, median } from "./figure.ts";

const RUNS = 3;
const ONE = "boa:acceptance=next";
/** So alike that all fifty are judged until about the last round, and the strictest is the single condition. */
const FIFTY = "boa:multi=next:b=0..0.0049/0.0001";

/** From the first stored session to the last, since starting the processes would hide the difference. */
async function millisecondsPerSession(agent: string): Promise<number> {
  const stored: number[] = [];
  const settings = { scenarios: ["job-offer"], agents: [agent, "boulware"], rounds: 180, repeats: 50 };
  await inScratch((folder) =>
    runTournament(
      { ...settings, seed: 1, jobs: 1, out: join(folder, "run") },
      {
        onResult({ ending }): void {
          if (ending !== "agreement") throw new Error(`a session of ${agent} ended in ${ending}`);
          stored.push(performance.now());
        },
      },
    ),
  );
  // Sessions are stored in batches, and those of the first were played before the timing began.
  const timed = stored.filter((time) => time > stored[0]! + 1).length;
  return (stored.at(-1)! - stored[0]!) / timed;
}

export async function measure(): Promise<Figure[]> {
  const runs: { one: number; fifty: number }[] = [];
  for (let i = 0; i < RUNS; i++) {
    runs.push({ one: await millisecondsPerSession(ONE), fifty: await millisecondsPerSession(FIFTY) });
  }
  const ratio = median(runs.map(({ one, fifty }) => fifty / one));
  return [
    { name: "a session with one condition", value: median(runs.map(({ one }) => one)), unit: "ms" },
    { name: "a session with 50 conditions", value: median(runs.map(({ fifty }) => fifty)), unit: "ms" },
    { name: "50 conditions against one", value: ratio, unit: "times", target: { atMost: 2 } },
  ];
}
