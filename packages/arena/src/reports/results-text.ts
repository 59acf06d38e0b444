import { type Column, table } from "@arena/text/terminal";
import { counted, figure, percent } from "@arena/text/wording";
import { describeBoa } from "./boa.ts";
import type { NeighbourTest, RunResults, ScenarioMeans, ScoreSummary, Standing } from "./results.ts";

function right<Row>(title: string, cell: Column<Row>["cell"]): Column<Row> {
  return { title, align: "right", cell };
}

function describeCounts(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .flatMap(([kind, count]) => (count > 0 ? [counted(count, kind, kind)] : []))
    .join(", ");
}

const SCORE_COLUMNS: Column<ScoreSummary>[] = [
  right("sessions", (row) => row.sessions),
  right("score", (row) => figure(row.score)),
  right("95% interval", (row) => row.interval?.map((bound) => figure(bound)).join(" to ") ?? "-"),
  right("agreed", (row) => percent(row.agreementRate)),
];

const MEASURES: Column<Omit<ScenarioMeans, "scenario">>[] = [
  right("welfare", (row) => figure(row.welfare)),
  right("to Pareto", (row) => `${row.exact ? "" : "~"}${figure(row.paretoDistance)}`),
  right("to Nash", (row) => `${row.exact ? "" : "~"}${figure(row.nashDistance)}`),
];

function verdictOf(test: NeighbourTest | undefined): string {
  if (!test) return "";
  if (test.p === null) return "untested";
  return `${test.differs ? "yes" : "unclear"} (${test.p < 0.001 ? "p<0.001" : `p=${figure(test.p)}`})`;
}

function mainTable({ standings, neighbours }: RunResults): string {
  const timing: Column<Standing>[] = [
    right("thinking s", (row) => figure(row.timing?.thinking)),
    right("CPU s", (row) => figure(row.timing?.cpu)),
  ];
  const violations: Column<Standing> = { title: "violations", cell: (row) => describeCounts(row.violations) || "-" };
  return table<Standing>(
    [
      right("#", (row) => row.rank),
      { title: "agent", cell: (row) => row.agent },
      ...SCORE_COLUMNS,
      ...MEASURES,
      ...(standings.some((row) => row.timing) ? timing : []),
      { title: "beats next", cell: (row) => verdictOf(neighbours.find(({ higher }) => higher === row.agent)) },
      ...(standings.some((row) => Object.keys(row.violations).length > 0) ? [violations] : []),
    ],
    standings,
  );
}

function headToHead({ standings }: RunResults): string {
  const against = standings.map(({ agent }, i) =>
    right<Standing>(`(${i + 1})`, (row) => figure(row.byOpponent.find(({ opponent }) => opponent === agent)?.score)),
  );
  const name: Column<Standing> = { title: "agent", cell: (row) => `(${standings.indexOf(row) + 1}) ${row.agent}` };
  return `Mean score of each row against each column\n\n${table([name, ...against], standings)}`;
}

function scenarioTables({ standings, scenarios }: RunResults): string[] {
  const rows = scenarios.flatMap(({ scenario }) =>
    standings
      .flatMap(({ agent, byScenario }) =>
        byScenario.filter((each) => each.scenario === scenario).map((each) => ({ agent, ...each })),
      )
      .sort((a, b) => b.score - a.score),
  );
  const scenario: Column<{ scenario: string }> = { title: "scenario", cell: (row) => row.scenario };
  const sessions = right<ScenarioMeans>("sessions", (row) => row.sessions);
  const agreed = right<ScenarioMeans>("agreed", (row) => percent(row.agreementRate));
  return [
    table([scenario, sessions, agreed, ...MEASURES], scenarios),
    table<(typeof rows)[number]>([scenario, { title: "agent", cell: (row) => row.agent }, ...SCORE_COLUMNS], rows),
  ];
}

function footnotes({ sessions, endings, violations, unit, exact, seed, sandbox, standings }: RunResults): string {
  const played = `${counted(sessions.played, "of", "of")} ${counted(sessions.total, "session")} played`;
  const kinds = describeCounts(violations);
  const evidence =
    unit === "scenario"
      ? "each scenario as one observation, so they speak for other scenarios like these"
      : "each pairing as one observation, and speak for these scenarios only";
  return [
    sessions.played > 0 ? `${played}: ${describeCounts(endings)}${kinds && ` (${kinds})`}.` : `${played}.`,
    sessions.aborted > 0 && `${counted(sessions.aborted, "session")} aborted, and left out.`,
    standings.length > 0 && `Intervals and tests count ${evidence}.`,
    !exact && "~ exact: false. The frontier came from a bounded search.",
    `Seed ${seed}, sandbox ${sandbox}.`,
  ]
    .filter(Boolean)
    .join("\n");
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
