import type { Study } from "@arena/server/contract/types";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { listed, moment, whole } from "../format.ts";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";

export const studyPath = (id: string): string => `/studies/${encodeURIComponent(id)}`;

const COLUMNS: Column<Study>[] = [
  { title: "Name", cell: ({ id, name }) => <Link to={studyPath(id)}>{name}</Link> },
  { title: "Scenario", minor: true, cell: ({ scenario }) => scenario },
  { title: "Parties", minor: true, cell: ({ agents }) => listed(agents) },
  {
    title: "Finished",
    numeric: true,
    cell: ({ finished, participants }) => `${whole(finished)} of ${whole(participants)}`,
  },
  { title: "Made", numeric: true, minor: true, cell: ({ createdAt }) => moment(createdAt) },
];

export function StudyList(): ReactNode {
  const create = (
    <LinkButton look="primary" icon={Plus} to="/studies/new">
      New study
    </LinkButton>
  );
  return (
    <Page title="Studies" parent={{ to: "/play", label: "Play" }} actions={create}>
      <Card>
        <Loaded query={useApi("listStudies")}>
          {(studies) =>
            studies.length > 0 ? (
              <Table label="Studies" columns={COLUMNS} rows={studies} rowKey={({ id }) => id} />
            ) : (
              <Empty title="No studies yet">A study gives each participant a link to a session of their own.</Empty>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
