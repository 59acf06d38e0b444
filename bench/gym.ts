// The vector environment's speed, and whether the example learns. They need a Python with Gymnasium.
import { join } from "node:path";
import { execa } from "execa";
import { cliPath, inScratch } from "./command.ts";
import { type Figure, medianFigures, secondsOf } from "./figure.ts";

const RUNS = 3;
const python = process.env.ARENA_TEST_GYM_PYTHON || "python3";
const client = join(import.meta.dirname, "../agents/python");
const env = { PYTHONPATH: client, ARENA_COMMAND: cliPath };

async function training(cwd: string): Promise<Figure[]> {
  const arena = (...args: string[]) => execa(process.execPath, [cliPath, ...args], { cwd });
  for (const [to, seed] of Object.entries({ seen: "1", unseen: "1000" })) {
    await arena("scenario", "generate", "--seed", seed, "--count", "40", "--reservation", "0..0.4", "--to", to);
  }
  const args = [join(client, "examples/train.py"), "seen/*", "unseen/*", "--out", "run"];
  const seconds = await secondsOf(() => execa(python, args, { cwd, env }));
  const standings: { agent: string; score: number }[] = JSON.parse(
    (await arena("results", "run", "--json")).stdout,
  ).standings;
  const scoreOf = (name: string): number => standings.find(({ agent }) => agent === name)!.score;
  const atLeast = scoreOf("boulware");
  return [
    { name: "training and testing the example", value: seconds, unit: "s", target: { atMost: 300 } },
    { name: "boulware on unseen scenarios", value: atLeast, unit: "score" },
    { name: "the example on unseen scenarios", value: scoreOf("Trained"), unit: "score", target: { atLeast } },
  ];
}

export async function measure(): Promise<Figure[]> {
  if ((await execa(python, ["-c", "import gymnasium"], { reject: false })).failed) {
    console.log("  skipped: set ARENA_TEST_GYM_PYTHON to a Python that has Gymnasium");
    return [];
  }
  const script = join(import.meta.dirname, "gym_steps.py");
  const steps = await medianFigures(RUNS, async () => {
    const [rate, closing] = (await execa(python, [script], { env })).stdout.split(" ").map(Number);
    return [
      { name: "the vector environment", value: rate!, unit: "steps/s", target: { atLeast: 10_000 } },
      { name: "closing it with 256 episodes under way", value: closing!, unit: "s", target: { atMost: 3 } },
    ];
  });
  return [...steps, ...(await inScratch(training))];
}
