// Whether champion leads the winners of the competitions, and how far our imitations are from their originals.
import { join } from "node:path";
import { surveyFrameworks } from "../packages/arena/src/agents/frameworks/survey.ts";
import { type RunResults, runTournament } from "../packages/arena/src/index.ts";
import { describeResults } from "../packages/arena/src/reports/results-text.ts";
import { entryAgent, FIELDS, type Field, seedsOf } from "./champion-fields.ts";
import { inScratch } from "./command.ts";
import type { Figure } from "./figure.ts";
import { measureImitations } from "./imitations.ts";

const SCENARIOS = 30;
const TIMED = { scenarios: 1, seconds: 1 };

/** Every agent meets every other once with each profile. The first profile opens, so each also has both seats. */
export async function play(field: Field, timed: boolean, out: string, jobs?: number): Promise<RunResults> {
  const { rounds, ...rules } = field.rules;
  const seeds = seedsOf(timed ? TIMED.scenarios : SCENARIOS);
  const results = await runTournament({
    ...rules,
    ...(timed ? { seconds: TIMED.seconds } : { rounds }),
    scenarios: seeds.map(field.scenario),
    agents: ["champion", ...field.entries.map((name) => entryAgent(field.framework, name))],
    rotateSeats: false,
    seed: seeds[0],
    jobs,
    out,
  });
  console.log(`\n${describeResults(results)}\n`);
  return results;
}

function figuresOf(title: string, { standings, neighbours, sessions }: RunResults): Figure[] {
  const { rank, score, violations } = standings.find(({ agent }) => agent === "champion")!;
  const { higher, lower, difference, p } = neighbours[0]!;
  const faults = Object.values(violations).reduce((sum, count) => sum + count, sessions.aborted);
  return [
    { name: `${title}: champion's rank`, value: rank, unit: `of ${standings.length}`, target: { atMost: 1 } },
    { name: `${title}: champion's mean`, value: score, unit: "score" },
    { name: `${title}: paired lead of ${higher} over ${lower}`, value: difference ?? Number.NaN, unit: "score" },
    {
      name: `${title}: its p, corrected for all pairs`,
      value: p ?? Number.NaN,
      unit: "two-sided",
      target: { atMost: 0.05 },
    },
    { name: `${title}: aborted, or broken by champion`, value: faults, unit: "sessions", target: { atMost: 0 } },
  ];
}

function timedFigure(title: string, { standings }: RunResults): Figure {
  const { rank } = standings.find(({ agent }) => agent === "champion")!;
  return { name: `${title}: champion's rank in the timed sample`, value: rank, unit: `of ${standings.length}` };
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const status of await surveyFrameworks()) {
    if ("problem" in status) {
      console.log(`  Left out: ${status.problem}`);
      continue;
    }
    for (const field of Object.values<Field>(FIELDS).filter(({ framework }) => framework === status.framework)) {
      await inScratch(async (folder) => {
        figures.push(...figuresOf(field.title, await play(field, false, join(folder, "rounds"))));
        figures.push(timedFigure(field.title, await play(field, true, join(folder, "seconds"))));
      });
    }
    figures.push(...(await inScratch((folder) => measureImitations(status.framework, join(folder, "imitations")))));
  }
  return figures;
}
