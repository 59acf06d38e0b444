import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { runTournament } from "../packages/arena/src/api.ts";
import { installedPath } from "../packages/system/src/installation.ts";
import { inScratch } from "./command.ts";
import { type Figure, median } from "./figure.ts";

const MEGABYTE = 1024 * 1024;
const SAMPLE_EVERY = 20;

/** The arena's memory over 1,020 sessions in which two of six agents misbehave in every third session. */
export async function measure(): Promise<Figure[]> {
  setFlagsFromString("--expose-gc");
  const collectGarbage: () => void = runInNewContext("gc");
  const hostile = `${installedPath("test/sandbox/hostile.mjs")}:how=random,every=3,mark=sleep,copy=1..2`;
  const samples: { live: number; resident: number }[] = [];
  let sessions = 0;
  let violations = 0;
  await inScratch((folder) =>
    runTournament(
      {
        scenarios: ["laptop"],
        agents: ["boulware", "conceder", "linear", "random", hostile],
        ...{ rounds: 5, repeats: 34, shuffle: true, memory: 128, seed: 5, jobs: 2, sandbox: "os" },
        out: join(folder, "run"),
      },
      {
        onResult({ violation }) {
          if (violation) violations++;
          if (++sessions % SAMPLE_EVERY !== 0) return;
          collectGarbage();
          const { heapUsed, external, rss } = process.memoryUsage();
          samples.push({ live: (heapUsed + external) / MEGABYTE, resident: rss / MEGABYTE });
        },
      },
    ),
  );
  // The first fifth is warm-up, so the second is compared with the last.
  const fifth = Math.floor(samples.length / 5);
  const growthOf = (kind: "live" | "resident"): number => {
    const values = samples.map((sample) => sample[kind]);
    return median(values.slice(-fifth)) - median(values.slice(fifth, 2 * fifth));
  };
  return [
    { name: "violations in 1,020 sessions", value: violations, unit: "", target: { atLeast: 100 } },
    { name: "growth of the arena's live memory", value: growthOf("live"), unit: "MB", target: { atMost: 3 } },
    { name: "growth of its resident memory", value: growthOf("resident"), unit: "MB", target: { atMost: 30 } },
  ];
}
