// Whether champion leads the built-in agents. The scenarios here are held out: never tune an agent on their seeds.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInAgents } from "../packages/arena/src/agents/catalogue.ts";
import { type RunResults, runTournament } from "../packages/arena/src/index.ts";
import { describeResults } from "../packages/arena/src/reports/results-text.ts";
import { generateScenario } from "../packages/domain/src/index.ts";
import { writeScenario } from "../packages/scenario-files/src/write.ts";
import { inScratch } from "./command.ts";
import type { Figure } from "./figure.ts";
import { corpusFolder } from "./genius-scenarios.ts";

const FIRST_SEED = 900_001;
const SCENARIOS = 50;
const ROUNDS = 20;

/** Half have discounts and half have reservation values, in all four combinations. */
function writeGenerated(folder: string): string[] {
  return Array.from({ length: SCENARIOS }, (_, i) => {
    const scenario = generateScenario({
      seed: FIRST_SEED + i,
      issues: [2, 7],
      values: [2, 8],
      opposition: [0.1, 0.6],
      discount: i % 2 === 0 ? 1 : [0.3, 1],
      reservation: i % 4 < 2 ? 0 : [0, 0.6],
    });
    const { name, text } = writeScenario(scenario, "native")[0]!;
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}

/** Every agent meets every other with each of the two profiles. */
async function play(scenarios: readonly string[], out: string): Promise<RunResults> {
  const agents = builtInAgents()
    .filter(({ role, protocols }) => role === "party" && (protocols?.includes("saop") ?? true))
    .map(({ name }) => name);
  const results = await runTournament({ scenarios, agents, rounds: ROUNDS, seed: FIRST_SEED, out });
  console.log(`\n${describeResults(results)}\n`);
  return results;
}

function figuresOf(label: string, { standings, neighbours, sessions }: RunResults, significant: boolean): Figure[] {
  const { rank, score, violations } = standings.find(({ agent }) => agent === "champion")!;
  const { higher, lower, difference, p } = neighbours[0]!;
  const faults = Object.values(violations).reduce((sum, count) => sum + count, sessions.aborted);
  return [
    { name: `${label}: champion's rank`, value: rank, unit: `of ${standings.length}`, target: { atMost: 1 } },
    { name: `${label}: champion's mean`, value: score, unit: "score" },
    { name: `${label}: paired lead of ${higher} over ${lower}`, value: difference ?? Number.NaN, unit: "score" },
    {
      name: `${label}: its p, corrected for all pairs`,
      value: p ?? Number.NaN,
      unit: "two-sided",
      ...(significant && { target: { atMost: 0.05 } }),
    },
    { name: `${label}: aborted, or broken by champion`, value: faults, unit: "sessions", target: { atMost: 0 } },
  ];
}

export async function measure(): Promise<Figure[]> {
  const geniusWeb = corpusFolder("geniusweb");
  const published = readdirSync(geniusWeb)
    .sort()
    .map((name) => join(geniusWeb, name));
  return inScratch(async (folder) => [
    ...figuresOf("generated", await play(writeGenerated(folder), join(folder, "generated")), true),
    ...figuresOf("GeniusWeb", await play(published, join(folder, "geniusweb")), false),
  ]);
}
