// Honest agents on a crowded machine, among hostile neighbours. BLAME_SESSIONS sets a smaller size for a trial.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { runTournament } from "../packages/arena/src/api.ts";
import { hashOf } from "../packages/system/src/hash.ts";
import { installedPath } from "../packages/system/src/installation.ts";
import { inScratch } from "./command.ts";
import { type Figure, secondsOf } from "./figure.ts";

const HONEST = ["boulware", "conceder", "linear", "random", "hardliner"];
const PAIRINGS = HONEST.length * (HONEST.length - 1);
const SESSIONS = Math.ceil(Number(process.env.BLAME_SESSIONS ?? 100_000) / PAIRINGS) * PAIRINGS;
const SPINNERS_PER_CORE = 2;
/** Spins for as long as this process lives, however that ends. */
const SPIN = 'while kill -0 "$PPID"; do :; done';
const RULES = { scenarios: ["laptop"], rounds: 5, turnLimit: 1, sandbox: "os", seed: 5 } as const;
const HOSTILE = installedPath("test/sandbox/hostile.mjs");
const NEIGHBOURS = ["random,every=2,mark=sleep", "burner", "loop"].map((how) => `${HOSTILE}:how=${how}`);

/** The hash of each session's result, by index, and how many sessions had an offender. */
function playHonest(jobs: number): Promise<{ results: string[]; blamed: number }> {
  return inScratch(async (folder) => {
    const results: string[] = [];
    let blamed = 0;
    await runTournament(
      { ...RULES, agents: HONEST, repeats: SESSIONS / PAIRINGS, jobs, out: join(folder, "run") },
      {
        onResult(result) {
          results[result.index] = hashOf(JSON.stringify(result));
          if (result.violation) blamed++;
        },
      },
    );
    return { results, blamed };
  });
}

/** Plays tournaments between hostile agents and an honest one, one after another, until `isDone`. */
async function playNeighbours(isDone: () => boolean): Promise<{ hostile: number; honest: number }> {
  const blamed = { hostile: 0, honest: 0 };
  do {
    await inScratch((folder) =>
      runTournament(
        { ...RULES, agents: ["linear", ...NEIGHBOURS], memory: 128, jobs: 2, out: join(folder, "run") },
        {
          onResult({ violation, parties }) {
            if (violation) blamed[parties[violation.seat]!.agent === "linear" ? "honest" : "hostile"]++;
          },
        },
      ),
    );
  } while (!isDone());
  return blamed;
}

export async function measure(): Promise<Figure[]> {
  const cores = availableParallelism();
  const calm = await playHonest(cores);
  const spinners = Array.from({ length: SPINNERS_PER_CORE * cores }, () =>
    execa("/bin/sh", ["-c", SPIN], { detached: true, reject: false }),
  );
  try {
    let done = false;
    const playing = playHonest(4 * cores).finally(() => {
      done = true;
    });
    const [crowded, seconds, neighbours] = await Promise.all([
      playing,
      secondsOf(() => playing),
      playNeighbours(() => done),
    ]);
    const differing = calm.results.filter((hash, i) => hash !== crowded.results[i]).length;
    const none = { atMost: 0 };
    return [
      {
        name: "sessions among honest agents",
        value: Object.keys(crowded.results).length,
        unit: "",
        target: { atLeast: SESSIONS },
      },
      { name: "under load they took", value: seconds, unit: "s" },
      {
        name: "honest agents blamed",
        value: calm.blamed + crowded.blamed + neighbours.honest,
        unit: "times",
        target: none,
      },
      { name: "results that differ from the calm run's", value: differing, unit: "", target: none },
      {
        name: "violations of the hostile neighbours meanwhile",
        value: neighbours.hostile,
        unit: "",
        target: { atLeast: 1 },
      },
    ];
  } finally {
    for (const spinner of spinners) spinner.kill();
    await Promise.all(spinners);
  }
}
