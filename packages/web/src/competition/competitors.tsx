import type { Competitor } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { COMPETITIONS, competitorPath } from "./paths.ts";
import { MODES, PRESENCE_MS, Presence } from "./presence.tsx";
import { AddCompetitor, TokenButtons } from "./tokens.tsx";

const COLUMNS: Column<Competitor>[] = [
  { title: "Name", cell: ({ id, name }) => <Link to={competitorPath(id)}>{name}</Link> },
  { title: "Status", cell: (competitor) => <Presence competitor={competitor} /> },
  { title: "Takes part", minor: true, cell: ({ mode }) => MODES[mode] },
  { title: "Entry", minor: true, cell: ({ entry }) => (entry === null ? "–" : `version ${entry}`) },
  { title: "Actions", untitled: true, cell: (competitor) => <TokenButtons quiet competitor={competitor} /> },
];

/** The competitors that are in no competition, and are entered in tournaments one by one. */
export function Competitors(): ReactNode {
  const query = useApi("listCompetitors", {}, { every: PRESENCE_MS });
  const competitors = query.data?.filter(({ competition }) => competition === null) ?? [];
  const connected = competitors.filter(({ connections }) => connections > 0).length;
  // A no-break space keeps the line's height while loading, so that the form does not move under the pointer.
  const summary = query.data ? `${connected} of ${competitors.length} connected` : "\u00a0";
  return (
    <Page title="Competitors" parent={COMPETITIONS} summary={summary}>
      <div className="columns with-aside">
        <Card>
          <Loaded query={query}>
            {() =>
              competitors.length > 0 ? (
                <Table label="Competitors" columns={COLUMNS} rows={competitors} rowKey={({ id }) => id} />
              ) : (
                <Empty title="No competitors yet">
                  Each gets a token with which to connect or upload an agent, and can then be chosen for a tournament.
                </Empty>
              )
            }
          </Loaded>
        </Card>
        <Card title="Add a competitor">
          <AddCompetitor />
        </Card>
      </div>
    </Page>
  );
}
