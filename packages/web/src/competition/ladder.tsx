import type { LadderTable, ResponseBody } from "@arena/server/contract/types";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { counted, figure, whole } from "../format.ts";
import { runPath } from "../runs/run-list.tsx";
import { Card } from "../ui/card.tsx";
import { Check } from "../ui/fields.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty, Notice } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";
import { ENDINGS } from "../words.ts";
import { TeamName } from "./standings.tsx";

const REFRESH_MS = 4000;

const STATES: Record<LadderTable["state"], string> = {
  off: "It is not playing: there is no practice, or the last stage has begun.",
  idle: "It is up to date.",
  playing: "It is playing new sessions.",
  waiting: "It waits while a stage is played or submissions are checked.",
};

const ladderColumns = (rows: LadderTable["rows"]): Column<LadderTable["rows"][number]>[] => [
  { title: "#", cell: ({ score }) => (score === null ? "" : 1 + rows.findIndex((other) => other.score === score)) },
  { title: "Agent", cell: (row) => <TeamName {...row} /> },
  { title: "Score", numeric: true, cell: ({ score }) => <strong>{figure(score)}</strong> },
  { title: "Sessions", numeric: true, cell: ({ sessions }) => whole(sessions) },
  { title: "Violations", numeric: true, cell: ({ violations }) => violations || "–" },
  { title: "Entry", numeric: true, minor: true, cell: ({ entry }) => (entry === null ? "–" : `version ${entry}`) },
];

export function LadderCard({ id }: { readonly id: string }): ReactNode {
  const query = useApi("getLadder", { id }, { every: REFRESH_MS });
  const note =
    query.data && `Mean scores on the practice scenarios, which count for nothing. ${STATES[query.data.state]}`;
  return (
    <Card title="Practice ladder" note={note}>
      <Loaded query={query}>
        {({ rows, error }) => (
          <>
            {error && <Notice tone="warn">Some sessions could not be played: {error}</Notice>}
            {rows.some(({ kind }) => kind === "team") ? (
              <div className="standings">
                <Table label="Practice ladder" columns={ladderColumns(rows)} rows={rows} />
              </div>
            ) : (
              <Empty title="No entries yet">An entry joins the ladder when it has passed its checks.</Empty>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}

const SESSION_COLUMNS: Column<ResponseBody<"listLadderSessions">["rows"][number]>[] = [
  {
    title: "Scenario",
    cell: ({ run, index, scenario }) => <Link to={`${runPath(run)}/sessions/${index}`}>{scenario}</Link>,
  },
  { title: "Opponent", minor: true, cell: ({ opponents }) => opponents.map((name) => name || "hidden").join(", ") },
  {
    title: "Ending",
    cell: ({ ending, violation }) =>
      ending === "violation" && !violation ? (
        <Badge>opponent failed</Badge>
      ) : (
        <Badge tone={ENDINGS[ending].tone}>{violation ?? ending}</Badge>
      ),
  },
  { title: "Score", numeric: true, cell: ({ score }) => figure(score) },
];

/** The ladder's sessions of the viewer's entry or, for the organiser, of `team`'s. */
export function PracticeSessions({ id, team }: { readonly id: string; readonly team?: string }): ReactNode {
  const [{ failures, offset }, setView] = useState({ failures: false, offset: 0 });
  const query = useApi(
    "listLadderSessions",
    { id, query: { team, offset, only: failures ? "violations" : undefined } },
    { every: REFRESH_MS, keepPrevious: true },
  );
  const toggle = (
    <Check
      label="Only its crashes and violations"
      checked={failures}
      onChange={(on) => setView({ failures: on, offset: 0 })}
    />
  );
  return (
    <Card
      title="Practice sessions"
      note={query.data && `${counted(query.data.total, "session")} of the current entry, newest first`}
      actions={toggle}
    >
      <Loaded query={query}>
        {({ rows, total, pageSize }) => (
          <>
            {rows.length > 0 ? (
              <Table label="Practice sessions" columns={SESSION_COLUMNS} rows={rows} busy={query.isPlaceholderData} />
            ) : (
              <Empty title={failures ? "No crash or violation" : "No sessions yet"} />
            )}
            <Pager
              page={offset / pageSize}
              size={pageSize}
              total={total}
              onPage={(page) => setView({ failures, offset: page * pageSize })}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
