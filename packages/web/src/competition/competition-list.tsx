import type { ResponseBody } from "@arena/server/contract/types";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { moment, whole } from "../format.ts";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { competitionPath } from "./paths.ts";

const COLUMNS: Column<ResponseBody<"listCompetitions">[number]>[] = [
  { title: "Name", cell: ({ id, name }) => <Link to={competitionPath(id)}>{name}</Link> },
  { title: "Teams", numeric: true, cell: ({ teams }) => whole(teams) },
  { title: "Deadline", numeric: true, minor: true, cell: ({ deadline }) => (deadline ? moment(deadline) : "–") },
];

/** For a visitor. It shows nothing until a competition has been published. */
export function PublishedCompetitions(): ReactNode {
  const competitions = useApi("listCompetitions").data ?? [];
  return (
    competitions.length > 0 && (
      <Card title="Competitions">
        <Table label="Competitions" columns={COLUMNS} rows={competitions} rowKey={({ id }) => id} />
      </Card>
    )
  );
}

export function CompetitionList(): ReactNode {
  const actions = (
    <>
      <LinkButton to="/competitors">Competitors outside a competition</LinkButton>
      <LinkButton look="primary" icon={Plus} to="/competitions/new">
        New competition
      </LinkButton>
    </>
  );
  return (
    <Page title="Competitions" actions={actions}>
      <Card>
        <Loaded query={useApi("listCompetitions")}>
          {(competitions) =>
            competitions.length > 0 ? (
              <Table label="Competitions" columns={COLUMNS} rows={competitions} rowKey={({ id }) => id} />
            ) : (
              <Empty title="No competitions yet">
                A competition takes a class or a contest from its roster, through practice and stages, to its grades.
              </Empty>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
