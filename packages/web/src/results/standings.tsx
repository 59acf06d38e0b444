import type { ReactNode } from "react";
import { StandingsChart } from "../charts/standings-chart.tsx";
import { figure, intervalText, percent, whole } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { Badge } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import type { FullResults, ResultsProps, Standing } from "./results.ts";

type Measured = Pick<Standing, "agreementRate" | "welfare" | "paretoDistance" | "nashDistance" | "exact">;

export const MEASURES: Column<Measured>[] = [
  { title: "Agreed", numeric: true, cell: (row) => percent(row.agreementRate) },
  { title: "Welfare", numeric: true, cell: (row) => figure(row.welfare) },
  { title: "To Pareto", numeric: true, cell: (row) => `${row.exact ? "" : "~"}${figure(row.paretoDistance)}` },
  { title: "To Nash", numeric: true, cell: (row) => `${row.exact ? "" : "~"}${figure(row.nashDistance)}` },
];

function SignificanceBadge({ test }: { readonly test: FullResults["neighbours"][number] | undefined }): ReactNode {
  if (!test) return null;
  if (test.p === null) return <Badge>untested</Badge>;
  const p = test.p < 0.001 ? "p < 0.001" : `p = ${figure(test.p)}`;
  return <Badge tone={test.differs ? "good" : undefined}>{`${test.differs ? "yes" : "unclear"}, ${p}`}</Badge>;
}

const violationsText = ({ violations }: Standing): string =>
  Object.entries(violations)
    .map(([kind, count]) => `${whole(count)} ${kind}`)
    .join(", ");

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

export function Standings({ results }: ResultsProps): ReactNode {
  const { standings, neighbours, unit, exact } = results;
  const columns: (Column<Standing> | false)[] = [
    { title: "#", cell: (row) => row.rank },
    { title: "Agent", cell: (row) => <strong>{row.agent}</strong> },
    { title: "Score", numeric: true, cell: (row) => <strong>{figure(row.score)}</strong> },
    { title: "95% interval", numeric: true, cell: (row) => intervalText(row.interval) },
    { title: "Sessions", numeric: true, cell: (row) => whole(row.sessions) },
    ...MEASURES,
    { title: "Beats the next", cell: (_, i) => <SignificanceBadge test={neighbours[i]} /> },
    standings.some(violationsText) && { title: "Violations", cell: (row) => violationsText(row) || "–" },
  ];
  const evidence =
    unit === "scenario"
      ? "each scenario as one observation, so they speak for other scenarios like these"
      : "each pairing as one observation, and speak for these scenarios only";
  return (
    <>
      <Totals results={results} />
      <StandingsChart standings={standings} />
      <Card
        title="Standings"
        note={`Intervals and tests count ${evidence}.${exact ? "" : " A ~ marks a distance to an estimated frontier."}`}
      >
        <Table label="Standings" columns={columns} rows={standings} rowKey={(row) => row.agent} />
      </Card>
    </>
  );
}
