import { ImageDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveMatrixPicture, shadeOf } from "../charts/matrix-picture.ts";
import { counted, figure, intervalText, percent, whole } from "../format.ts";
import { IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Pager, Scroller, Table } from "../ui/table.tsx";
import type { ResultsProps, Standing } from "./results.ts";
import { MEASURES } from "./standings.tsx";

type Cell = Pick<Standing, "score" | "interval" | "sessions" | "agreementRate">;

interface MatrixProps {
  readonly title: string;
  readonly note: string;
  readonly standings: readonly Standing[];
  readonly columns: readonly string[];
  readonly cell: (row: Standing, column: string) => Cell | undefined;
}

const ROWS_PER_PAGE = 40;

const details = ({ interval, sessions, agreementRate }: Cell): string =>
  `${counted(sessions, "session")}, ${percent(agreementRate)} agreed${interval ? `, 95% interval ${intervalText(interval)}` : ""}`;

/** Mean scores in a table, darker where higher. */
function Matrix({ title, note, standings, columns, cell }: MatrixProps): ReactNode {
  const [page, setPage] = useState(0);
  const shown = standings.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE);
  const cells = shown.map((row) => columns.map((column) => cell(row, column)));
  const scores = cells.map((row) => row.map((each) => each?.score));
  const shade = shadeOf(scores);
  const save = (): void =>
    saveMatrixPicture(
      title,
      shown.map(({ agent }) => agent),
      columns,
      scores,
    );
  return (
    <Card
      title={title}
      note={note}
      actions={<IconButton label={`Save “${title}” as a picture`} icon={ImageDown} onClick={save} />}
    >
      <Scroller>
        <table className="matrix" aria-label={title}>
          <thead>
            <tr>
              <th scope="col">
                <span className="unseen">Agent</span>
              </th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ agent }, row) => (
              <tr key={agent}>
                <th scope="row">{agent}</th>
                {cells[row]!.map((each, column) => (
                  <td key={columns[column]} style={each && shade(each.score)} title={each && details(each)}>
                    {figure(each?.score)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <Pager page={page} size={ROWS_PER_PAGE} total={standings.length} onPage={setPage} />
    </Card>
  );
}

export function HeadToHead({ results: { standings } }: ResultsProps): ReactNode {
  return (
    <Matrix
      title="Head to head"
      note="The mean score of each row’s agent against each column’s. Darker is higher."
      standings={standings}
      columns={standings.map(({ agent }) => agent)}
      cell={(row, column) => row.byOpponent.find(({ opponent }) => opponent === column)}
    />
  );
}

export function ScenarioBreakdown({ results: { standings, scenarios } }: ResultsProps): ReactNode {
  return (
    <>
      <Matrix
        title="Scores by scenario"
        note="Each agent’s mean score in each scenario. Darker is higher."
        standings={standings}
        columns={scenarios.map(({ scenario }) => scenario)}
        cell={(row, column) => row.byScenario.find(({ scenario }) => scenario === column)}
      />
      <Card title="Scenarios" note="Means over each scenario’s sessions.">
        <Table<(typeof scenarios)[number]>
          label="Scenarios"
          rows={scenarios}
          columns={[
            { title: "Scenario", cell: (row) => <strong>{row.scenario}</strong> },
            { title: "Sessions", numeric: true, cell: (row) => whole(row.sessions) },
            ...MEASURES,
          ]}
        />
      </Card>
    </>
  );
}
