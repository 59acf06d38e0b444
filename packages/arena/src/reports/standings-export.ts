import { type Cell, csvChunks } from "@arena/text/spreadsheet";
import type { RunResults, Standing } from "./results.ts";

/** What a competition adds to the standings' CSV. */
interface StandingsAdditions {
  /** Further columns, by title. `standing` is null for an agent that has none. */
  readonly columns?: Readonly<Record<string, (agent: string, standing: Standing | null) => Cell>>;
  /** Further names that get a row without figures, such as teams without an entry. */
  readonly absent?: readonly string[];
}

const FIGURES: Readonly<Record<string, (standing: Standing, results: RunResults) => Cell>> = {
  score: ({ score }) => score,
  rankBy: (_, { rankBy }) => rankBy,
  value: ({ value }) => value,
  intervalLow: ({ interval }) => interval?.[0],
  intervalHigh: ({ interval }) => interval?.[1],
  bestRank: ({ rankRange }) => rankRange[0],
  worstRank: ({ rankRange }) => rankRange[1],
  sessions: ({ sessions }) => sessions,
  imputed: ({ imputed }) => imputed,
  violations: ({ violations }) => Object.values(violations).reduce((a, b) => a + b, 0),
  advantage: ({ advantage }) => advantage,
  agreementRate: ({ agreementRate }) => agreementRate,
  welfare: ({ welfare }) => welfare,
  nashDistance: ({ nashDistance }) => nashDistance,
};

/** A row for each agent, best first. Those that have not played yet come last, without figures. */
export function standingsCsv(
  results: RunResults,
  { columns = {}, absent = [] }: StandingsAdditions = {},
): Generator<string> {
  const { standings, setup, without } = results;
  const entered = setup.stages.flatMap(({ sides }) => sides.flat()).filter((agent) => !without.includes(agent));
  const rows = [...new Set([...standings.map(({ agent }) => agent), ...entered, ...absent])].map((agent, place) => {
    const standing = standings[place] ?? null;
    return [
      standing?.rank,
      agent,
      ...Object.values(FIGURES).map((cell) => standing && cell(standing, results)),
      setup.agents.find((each) => each.agent === agent)?.hashes.join(" "),
      ...Object.values(columns).map((cell) => cell(agent, standing)),
    ];
  });
  return csvChunks([["rank", "agent", ...Object.keys(FIGURES), "hash", ...Object.keys(columns)], ...rows]);
}
