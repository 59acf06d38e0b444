import type { Run } from "@arena/server/contract/types";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { listed, moment, whole } from "../format.ts";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Badge, Empty, type Tone } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";

export const runPath = (id: string): string => `/runs/${encodeURIComponent(id)}`;

/** Navigation that carries this state shows a session from its first turn, even if it has ended by then. */
export const WATCH = { watch: true };

export const STATUS_TONES: Record<Run["status"], Tone> = {
  running: "info",
  finished: "good",
  stopped: "warn",
  failed: "bad",
};

export function RunBadges({ run }: { readonly run: Run }): ReactNode {
  return (
    <span className="row">
      <Badge tone={STATUS_TONES[run.status]}>{run.status}</Badge>
      {run.published && (
        <Badge>{run.publication === "everything" ? "published" : `published: ${run.publication}`}</Badge>
      )}
      {run.origin === "command-line" && <Badge>command line</Badge>}
    </span>
  );
}

const COLUMNS: Column<Run>[] = [
  { title: "Name", cell: (run) => <Link to={runPath(run.id)}>{run.name}</Link> },
  { title: "Agents", cell: (run) => listed(run.agents), minor: true },
  { title: "Scenarios", cell: (run) => listed(run.scenarios, 2), minor: true },
  {
    title: "Sessions",
    numeric: true,
    cell: ({ sessions: { played, total } }) => (played < total ? `${whole(played)} of ${whole(total)}` : whole(total)),
  },
  { title: "Status", cell: (run) => <RunBadges run={run} /> },
  { title: "Started", numeric: true, cell: (run) => moment(run.createdAt), minor: true },
];

/** What is published is nearly always finished, so a phone needs no column to say so. */
const PUBLISHED_COLUMNS = COLUMNS.map((column) => (column.title === "Status" ? { ...column, minor: true } : column));

interface RunListProps {
  readonly route: "listRuns" | "listPublished" | "listSessionRuns" | "listTournaments";
  readonly title?: string;
  readonly size?: number;
  readonly empty: string;
}

export function RunList({ route, title, size = 25, empty }: RunListProps): ReactNode {
  const [page, setPage] = useState(0);
  return (
    <Card title={title}>
      <Loaded query={useApi(route, {}, { every: 5000 })}>
        {(runs) =>
          runs.length === 0 ? (
            <Empty title="Nothing here yet">{empty}</Empty>
          ) : (
            <>
              <Table
                label="Runs"
                columns={route === "listPublished" ? PUBLISHED_COLUMNS : COLUMNS}
                rows={runs.slice(page * size, (page + 1) * size)}
                rowKey={(run) => run.id}
              />
              <Pager page={page} size={size} total={runs.length} onPage={setPage} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

const KINDS = {
  session: ["Sessions", "listSessionRuns", "A session is one negotiation, which you can watch and replay."],
  tournament: [
    "Tournaments",
    "listTournaments",
    "Start one here, or run arena tournament beside the server: it will be listed too.",
  ],
} as const;

export function RunListPage({ kind }: { readonly kind: Run["kind"] }): ReactNode {
  const [title, route, empty] = KINDS[kind];
  const start = (
    <LinkButton look="primary" icon={Plus} to={`/${kind}s/new`}>
      New {kind}
    </LinkButton>
  );
  return (
    <Page title={title} actions={start}>
      <RunList key={kind} route={route} empty={empty} />
    </Page>
  );
}
