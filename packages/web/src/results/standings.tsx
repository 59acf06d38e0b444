import { ChartScatter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { StandingsChart } from "../charts/standings-chart.tsx";
import { figure, intervalText, percent, whole } from "../format.ts";
import { IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { Badge, Warnings } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { IntervalBar, scaleOf } from "./interval-bar.tsx";
import { type FullResults, RANKINGS, type ResultsProps, type Standing } from "./results.ts";

type Measured = Pick<Standing, "agreementRate" | "welfare" | "paretoDistance" | "nashDistance" | "exact">;

export const MEASURES: Column<Measured>[] = [
  { title: "Agreed", numeric: true, cell: (row) => percent(row.agreementRate) },
  { title: "Welfare", numeric: true, cell: (row) => figure(row.welfare) },
  { title: "To Pareto", numeric: true, cell: (row) => `${row.exact ? "" : "~"}${figure(row.paretoDistance)}` },
  { title: "To Nash", numeric: true, cell: (row) => `${row.exact ? "" : "~"}${figure(row.nashDistance)}` },
];

const violationsText = ({ violations }: Standing): string =>
  Object.entries(violations)
    .map(([kind, count]) => `${whole(count)}\u00a0${kind}`)
    .join(", ");

export const RANGE_NOTE = "“Could rank” gives the ranks that the evidence allows.";

type Ranked = Pick<Standing, "agent" | "rank" | "value" | "interval"> & Partial<Pick<Standing, "rankRange">>;

/** The columns that fit a phone. The style sheet highlights a row whose name is marked as the viewer's own. */
export function leadingColumns<Row extends Ranked>(
  rows: readonly Row[],
  value: Column<Row>,
  own: readonly string[] = [],
): Column<Row>[] {
  const scale = scaleOf(rows);
  const name = ({ agent }: Row): ReactNode => (
    <span className={own.includes(agent) ? "agent-name own" : "agent-name"}>
      <strong>{agent}</strong> {own.includes(agent) && <Badge tone="info">you</Badge>}
    </span>
  );
  const interval = (row: Row): ReactNode => (
    <span className="interval">
      <IntervalBar row={row} scale={scale} />
      <span className="minor">{intervalText(row.interval)}</span>
    </span>
  );
  const evidence: Column<Row>[] = [
    { title: "95% interval", cell: interval },
    { title: "Could rank", numeric: true, cell: ({ rankRange }) => [...new Set(rankRange)].join("–") },
  ];
  return [
    { title: "#", cell: (row) => row.rank },
    { title: "Agent", cell: name },
    value,
    ...(rows.some((row) => row.rankRange) ? evidence : []),
  ];
}

function Totals({ results: { sessions, endings } }: ResultsProps): ReactNode {
  return (
    <Card>
      <Facts
        look="stats"
        facts={[
          ["Sessions played", whole(sessions.played)],
          ["Agreements", whole(endings.agreement)],
          ["Deadlines reached", whole(endings.deadline)],
          ["Walkaways", whole(endings.walkaway)],
          ["Violations", whole(endings.violation)],
        ]}
      />
    </Card>
  );
}

function columnsOf({ standings, rankBy }: FullResults, own?: readonly string[]): Column<Standing>[] {
  const { column } = RANKINGS[rankBy];
  const mark = (row: Standing): string => (rankBy === "nash" && !row.exact ? "~" : "");
  const value = (row: Standing): ReactNode => <strong>{mark(row) + figure(row.value)}</strong>;
  const others: (Column<Standing> | false)[] = [
    { title: "Sessions", numeric: true, cell: (row) => whole(row.sessions) },
    standings.some((row) => row.imputed > 0) && { title: "Imputed", numeric: true, cell: (row) => whole(row.imputed) },
    { title: "Score", numeric: true, cell: (row) => figure(row.score) },
    { title: "Advantage", numeric: true, cell: (row) => figure(row.advantage) },
    ...MEASURES,
    standings.some(violationsText) && { title: "Violations", cell: (row) => violationsText(row) || "–" },
  ];
  return [
    ...leadingColumns(standings, { title: column, numeric: true, cell: value }, own),
    ...others.flatMap((other) => (other && other.title !== column ? other : [])),
  ];
}

function noteOn({ standings, unit, exact, rankBy, without }: FullResults): string {
  const evidence =
    unit === "scenario"
      ? "each scenario as one observation, so they speak for other scenarios like these"
      : "each pairing as one observation, and speak for these scenarios only";
  return [
    without.length > 0 && `Without the sessions of ${without.join(", ")}.`,
    rankBy === "nash" && "The lowest distance comes first.",
    `${RANGE_NOTE} These and the intervals count ${evidence}.`,
    standings.some((row) => row.imputed > 0) &&
      "An imputed seat is one whose opponent forfeited. It counts as the agent’s own mean with that profile.",
    !exact && "A ~ marks a distance to an estimated frontier.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** `own` names the viewer's agents, whose rows are marked. */
export function Standings({ results, own }: ResultsProps & { readonly own?: readonly string[] }): ReactNode {
  const { standings, notes, rankBy } = results;
  const [charted, setCharted] = useState(false);
  const toggle = (
    <IconButton
      label={charted ? "Hide the chart" : "Show as a chart"}
      icon={ChartScatter}
      onClick={() => setCharted(!charted)}
    />
  );
  return (
    <>
      <Totals results={results} />
      {charted && <StandingsChart standings={standings} rankBy={rankBy} />}
      <Card title="Standings" note={noteOn(results)} actions={toggle}>
        <div className="standings">
          <Table label="Standings" columns={columnsOf(results, own)} rows={standings} rowKey={(row) => row.agent} />
        </div>
      </Card>
      <Warnings warnings={notes.map(({ message }) => `${message}.`)} />
    </>
  );
}
