import type { ReactNode } from "react";
import { figure, percent, whole } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { Table } from "../ui/table.tsx";
import type { FullResults } from "./results.ts";

/** What BOA parties report besides their score. Nothing when none did. */
export function BoaTables({ results }: { readonly results: Pick<FullResults, "alternatives" | "models"> }): ReactNode {
  const { alternatives, models } = results;
  return (
    <>
      {models.length > 0 && (
        <Card title="Opponent models" note="Each agent’s estimates against the true profiles.">
          <Table
            label="Opponent models"
            rows={models}
            columns={[
              { title: "Agent", cell: (row) => row.agent },
              { title: "Opponents", numeric: true, cell: (row) => whole(row.opponents) },
              { title: "Correlation", numeric: true, cell: (row) => figure(row.correlation) },
              { title: "Rank correlation", numeric: true, cell: (row) => figure(row.rankCorrelation) },
              { title: "Mean error", numeric: true, cell: (row) => figure(row.meanError) },
            ]}
          />
        </Card>
      )}
      {alternatives.length > 0 && (
        <Card title="Acceptance conditions" note="What each would have reached.">
          <Table
            label="Acceptance conditions"
            rows={alternatives}
            columns={[
              { title: "Agent", cell: (row) => row.agent },
              { title: "Condition", cell: (row) => row.name },
              { title: "Sessions", numeric: true, cell: (row) => whole(row.sessions) },
              { title: "Agreed", numeric: true, cell: (row) => percent(row.agreements) },
              { title: "Rounds", numeric: true, cell: (row) => figure(row.rounds, 1) },
              { title: "Utility", numeric: true, cell: (row) => figure(row.utility) },
              { title: "Discounted", numeric: true, cell: (row) => figure(row.discounted) },
            ]}
          />
        </Card>
      )}
    </>
  );
}
