import { ImageDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveMatrixPicture, shadeOf } from "../charts/matrix-picture.ts";
import { counted, figure, intervalText, percent, whole } from "../format.ts";
import { IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Pager, Scroller, Table } from "../ui/table.tsx";
import { RANKINGS, type ResultsProps, type Standing } from "./results.ts";
import { MEASURES } from "./standings.tsx";

type Cell = Pick<Standing, "value" | "imputed" | "interval" | "sessions" | "agreementRate">;

interface MatrixProps {
  readonly title: string;
  readonly note: string;
  readonly standings: readonly Standing[];
  readonly columns: readonly string[];
  readonly cell: (row: Standing, column: string) => Cell | undefined;
}

const ROWS_PER_PAGE = 40;
const MOST_WIDE_COLUMNS = 10;

const details = ({ interval, sessions, imputed, agreementRate }: Cell): string =>
  `${counted(sessions, "session")}${imputed > 0 ? ` (${whole(imputed)} imputed)` : ""}, ${percent(agreementRate)} agreed${interval ? `, 95% interval ${intervalText(interval)}` : ""}`;

/** Means in a table, darker where higher. */
function Matrix({ title, note, standings, columns, cell }: MatrixProps): ReactNode {
  const [page, setPage] = useState(0);
  const shown = standings.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE);
  const cells = shown.map((row) => columns.map((column) => cell(row, column)));
  const scores = cells.map((row) => row.map((each) => each?.value ?? undefined));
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
      note={cells.flat().some((each) => each?.imputed) ? `${note} A * marks a mean with imputed seats.` : note}
      actions={<IconButton label={`Save “${title}” as a picture`} icon={ImageDown} onClick={save} />}
    >
      <Scroller>
        <table className={columns.length > MOST_WIDE_COLUMNS ? "matrix dense" : "matrix"} aria-label={title}>
          <thead>
            <tr>
              <th scope="col">
                <span className="unseen">Agent</span>
              </th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  <span>{column}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ agent }, row) => (
              <tr key={agent}>
                <th scope="row" title={agent}>
                  {agent}
                </th>
                {cells[row]!.map((each, column) => (
                  <td
                    key={columns[column]}
                    style={typeof each?.value === "number" ? shade(each.value) : undefined}
                    title={each && details(each)}
                  >
                    {figure(each?.value)}
                    {Boolean(each?.imputed) && "*"}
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

export function HeadToHead({ results: { standings, headToHead, rankBy } }: ResultsProps): ReactNode {
  return headToHead.map(({ rows, columns }, side) => (
    <Matrix
      key={side}
      title={side === 0 ? "Head to head" : "Head to head, from the other side"}
      note={`The mean ${RANKINGS[rankBy].words} of each row’s agent against each column’s. Darker is higher.`}
      standings={standings.filter(({ agent }) => rows.includes(agent))}
      columns={columns}
      cell={(row, column) => row.byOpponent.find(({ opponent }) => opponent === column)}
    />
  ));
}

export function ScenarioBreakdown({ results: { standings, scenarios, rankBy } }: ResultsProps): ReactNode {
  return (
    <>
      <Matrix
        title="Scores by scenario"
        note={`Each agent’s mean ${RANKINGS[rankBy].words} in each scenario. Darker is higher.`}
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
