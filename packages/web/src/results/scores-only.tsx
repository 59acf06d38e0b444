import type { Results } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { figure, whole } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { leadingColumns, RANGE_NOTE } from "./standings.tsx";

interface ScoresOnlyProps {
  readonly standings: Results["standings"];
  /** The viewer's agents, whose rows are marked. */
  readonly own?: readonly string[];
}

/** The standings for a viewer who may not see every session. They have intervals once they are published. */
export function ScoresOnly({ standings, own }: ScoresOnlyProps): ReactNode {
  const rows = standings.map(({ agent, sessions, score, interval = null, rankRange }) => {
    const rank = 1 + standings.findIndex((other) => other.score === score);
    return { agent, sessions, rank, value: score, interval, rankRange };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    ...leadingColumns(
      rows,
      { title: "Score", numeric: true, cell: (row) => <strong>{figure(row.value)}</strong> },
      own,
    ),
    { title: "Sessions", numeric: true, minor: true, cell: (row) => whole(row.sessions) },
  ];
  return (
    <Card title="Standings" note={rows.some((row) => row.rankRange) && RANGE_NOTE}>
      <div className="standings">
        <Table label="Standings" columns={columns} rows={rows} rowKey={(row) => row.agent} />
      </div>
    </Card>
  );
}
