import { type Column, harmlessLine, table } from "@arena/text/terminal";
import { counted, figure, percent } from "@arena/text/wording";
import { type Fact, setupFacts } from "../plan/facts.ts";
import { describeBoa } from "./boa.ts";
import { RANKED_FIGURES } from "./figures.ts";
import type { Ranking, RunResults, ScenarioMeans, ScoreSummary, Standing } from "./results.ts";

function right<Row>(title: string, cell: Column<Row>["cell"]): Column<Row> {
  return { title, align: "right", cell };
}

function describeCounts(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .flatMap(([kind, count]) => (count > 0 ? [counted(count, kind, kind)] : []))
    .join(", ");
}

const RANKED_TITLES: Record<Ranking, string> = {
  score: "score",
  advantage: "advantage",
  welfare: "welfare",
  nash: "to Nash",
};

/** The figure that the agents are ranked by comes first, with its interval. */
function summaryColumns({ rankBy, exact }: RunResults): Column<ScoreSummary>[] {
  const mark = rankBy === "nash" && !exact ? "~" : "";
  return [
    right("sessions", (row) => row.sessions),
    right(RANKED_TITLES[rankBy], (row) => mark + figure(row.value)),
    right("95% interval", (row) => row.interval?.map((bound) => figure(bound)).join(" to ") ?? "-"),
    ...(rankBy === "score" ? [] : [right<ScoreSummary>("score", (row) => figure(row.score))]),
    right("agreed", (row) => percent(row.agreementRate)),
  ];
}

const IMPUTED = right<ScoreSummary>("imputed", (row) => row.imputed);

const MEASURES: Column<Omit<ScenarioMeans, "scenario">>[] = [
  right("welfare", (row) => figure(row.welfare)),
  right("to Pareto", (row) => `${row.exact ? "" : "~"}${figure(row.paretoDistance)}`),
  right("to Nash", (row) => `${row.exact ? "" : "~"}${figure(row.nashDistance)}`),
];

const hasImputed = ({ standings }: RunResults): boolean => standings.some((row) => row.imputed > 0);

function mainTable(results: RunResults): string {
  const { standings, rankBy } = results;
  const others: Column<Standing>[] = [...MEASURES, right("advantage", (row) => figure(row.advantage))];
  const timing: Column<Standing>[] = [
    right("thinking s", (row) => figure(row.timing?.thinking)),
    right("CPU s", (row) => figure(row.timing?.cpu)),
  ];
  const violations: Column<Standing> = { title: "violations", cell: (row) => describeCounts(row.violations) || "-" };
  return table<Standing>(
    [
      right("#", (row) => row.rank),
      { title: "agent", cell: (row) => row.agent },
      ...summaryColumns(results),
      ...others.filter(({ title }) => title !== RANKED_TITLES[rankBy]),
      ...(standings.some((row) => row.timing) ? timing : []),
      right("could rank", ({ rankRange: [best, worst] }) => (best === worst ? best : `${best} to ${worst}`)),
      ...(hasImputed(results) ? [IMPUTED] : []),
      ...(standings.some((row) => Object.keys(row.violations).length > 0) ? [violations] : []),
    ],
    standings,
  );
}

function headToHead(results: RunResults): string {
  const { standings, rankBy } = results;
  const numberOf = (agent: string): string => `(${1 + standings.findIndex((row) => row.agent === agent)})`;
  const against = (agent: string): Column<Standing> =>
    right(numberOf(agent), ({ byOpponent }) => {
      const met = byOpponent.find(({ opponent }) => opponent === agent);
      return `${met?.imputed ? "*" : ""}${figure(met?.value)}`;
    });
  const name: Column<Standing> = { title: "agent", cell: ({ agent }) => `${numberOf(agent)} ${agent}` };
  const mark = hasImputed(results) ? "; * marks one with imputed seats" : "";
  return [
    `Mean ${RANKED_FIGURES[rankBy].title} of each row against each column${mark}`,
    ...results.headToHead.map(({ rows, columns }) =>
      table(
        [name, ...columns.map(against)],
        standings.filter(({ agent }) => rows.includes(agent)),
      ),
    ),
  ].join("\n\n");
}

function scenarioTables(results: RunResults): string[] {
  const { standings, scenarios, rankBy } = results;
  const rows = scenarios.flatMap(({ scenario }) =>
    standings
      .flatMap(({ agent, byScenario }) =>
        byScenario.filter((each) => each.scenario === scenario).map((each) => ({ agent, ...each })),
      )
      .sort((a, b) => RANKED_FIGURES[rankBy].sign * ((b.value ?? 0) - (a.value ?? 0))),
  );
  const scenario: Column<{ scenario: string }> = { title: "scenario", cell: (row) => row.scenario };
  const sessions = right<ScenarioMeans>("sessions", (row) => row.sessions);
  const agreed = right<ScenarioMeans>("agreed", (row) => percent(row.agreementRate));
  const figures = [...summaryColumns(results), ...(hasImputed(results) ? [IMPUTED] : [])];
  return [
    table([scenario, sessions, agreed, ...MEASURES], scenarios),
    table<(typeof rows)[number]>([scenario, { title: "agent", cell: (row) => row.agent }, ...figures], rows),
  ];
}

function footnotes(results: RunResults): string {
  const { sessions, endings, violations, unit, exact, seed, sandbox, standings, rankBy, without, notes } = results;
  const { title, sign } = RANKED_FIGURES[rankBy];
  const played = `${counted(sessions.played, "of", "of")} ${counted(sessions.total, "session")} played`;
  const kinds = describeCounts(violations);
  const evidence =
    unit === "scenario"
      ? "each scenario as one observation, so they speak for other scenarios like these"
      : "each pairing as one observation, and speak for these scenarios only";
  return [
    sessions.played > 0 ? `${played}: ${describeCounts(endings)}${kinds && ` (${kinds})`}.` : `${played}.`,
    sessions.aborted > 0 && `${counted(sessions.aborted, "session")} aborted, and left out.`,
    without.length > 0 && `Without the sessions of ${harmlessLine(without.join(", "))}.`,
    rankBy !== "score" && `Ranked by mean ${title}${sign < 0 ? ", the lowest first" : ""}.`,
    standings.length > 0 && `Intervals and ranges of ranks count ${evidence}.`,
    hasImputed(results) &&
      "An imputed seat is one whose opponent forfeited. It counts as the agent's own mean with that profile.",
    !exact && "~ exact: false. The frontier came from a bounded search.",
    `Seed ${seed}, sandbox ${sandbox}.`,
    ...notes.map(({ message }) => `Warning: ${harmlessLine(message)}.`),
  ]
    .filter(Boolean)
    .join("\n");
}

export function describeSetup({ setup }: RunResults): string {
  const columns: Column<Fact>[] = ["setting", "value"].map((title, i) => ({ title, cell: (fact) => fact[i]! }));
  return table(columns, setupFacts(setup));
}

export const BREAKDOWNS = ["opponent", "scenario"] as const;
export type Breakdown = (typeof BREAKDOWNS)[number];

export function describeResults(results: RunResults, by?: Breakdown): string {
  if (results.standings.length === 0) return footnotes(results);
  return [
    mainTable(results),
    ...(by === "opponent" ? [headToHead(results)] : []),
    ...(by === "scenario" ? scenarioTables(results) : []),
    describeBoa(results),
    footnotes(results),
  ]
    .filter(Boolean)
    .join("\n\n");
}
