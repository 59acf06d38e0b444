// Runs of very many short sessions.
import { once } from "node:events";
import { join } from "node:path";
import { execa } from "execa";
import { type Cost, cliPath, costOf, inScratch } from "./command.ts";
import { type Figure, median, medianOf, secondsOf } from "./figure.ts";

const RUNS = 3;
const MEMORY = { atMost: 300 };

const tournament = (sessions: number, out: string): string[] => [
  ...["tournament", "--scenario", "laptop", "--agent", "boulware", "--agent", "conceder", "--rounds", "2"],
  ...["--repeats", String(sessions / 2), "--sandbox", "os", "--seed", "1", "--out", out],
];

/** Until the command says that it is playing, which it does once its agents are up and its run is on disk. */
function secondsToStart(): Promise<number> {
  return inScratch(async (folder) => {
    const arena = execa(process.execPath, [cliPath, ...tournament(1e6, join(folder, "run")), "--shuffle"], {
      reject: false,
    });
    const seconds = await secondsOf(() => once(arena.stderr, "data"));
    arena.kill("SIGINT");
    const { stderr } = await arena;
    if (!stderr.startsWith("Playing 1,000,000 sessions")) throw new Error(stderr);
    return seconds;
  });
}

function runAndExport(): Promise<Record<"small" | "large" | "jsonl" | "csv" | "genius", Cost>> {
  return inScratch(async (folder) => {
    const run = join(folder, "large");
    const exportAs = (format: string): Promise<Cost> =>
      costOf(["export", run, "--format", format, "--to", join(folder, format)]);
    return {
      small: await costOf(tournament(10_000, join(folder, "small"))),
      large: await costOf(tournament(100_000, run)),
      jsonl: await exportAs("jsonl"),
      csv: await exportAs("csv"),
      genius: await exportAs("genius"),
    };
  });
}

export async function measure(): Promise<Figure[]> {
  const start = await medianOf(5, secondsToStart);
  const runs: Awaited<ReturnType<typeof runAndExport>>[] = [];
  for (let i = 0; i < RUNS; i++) runs.push(await runAndExport());
  const of = (pick: (run: (typeof runs)[number]) => number): number => median(runs.map(pick));
  return [
    { name: "a million sessions start playing after", value: start, unit: "s", target: { atMost: 1 } },
    { name: "100,000 short sessions", value: of(({ large }) => large.seconds), unit: "s" },
    {
      name: "100,000 sessions against 10,000",
      value: of(({ small, large }) => large.seconds / small.seconds),
      unit: "times the time",
      target: { atMost: 10 },
    },
    { name: "the arena's peak memory for them", value: of(({ large }) => large.megabytes), unit: "MB", target: MEMORY },
    ...(["jsonl", "csv", "genius"] as const).flatMap((format) => [
      { name: `their export as ${format}`, value: of((run) => run[format].seconds), unit: "s" },
      { name: `their export as ${format}`, value: of((run) => run[format].megabytes), unit: "MB", target: MEMORY },
    ]),
  ];
}
