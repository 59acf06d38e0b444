import type { Participant, ResponseBody } from "@arena/server/contract/types";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation, useNavigate, useParams } from "react-router";
import { call, saveFile } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { counted, listed, whole } from "../format.ts";
import { runPath, STATUS_TONES } from "../runs/run-list.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { ConfirmButton } from "../ui/dialog.tsx";
import { downloadSheet } from "../ui/download.ts";
import { DownloadMenu } from "../ui/download-menu.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Badge, Failure, Notice, Warnings } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";

const PAGE_SIZE = 50;
const REFRESH_MS = 5000;
const EXPORTS = { participants: "A row for each participant", turns: "A row for each turn" };

const COLUMNS: Column<Participant>[] = [
  { title: "Participant", cell: ({ participant }) => participant },
  { title: "Seat", numeric: true, cell: ({ seat }) => seat },
  {
    title: "Status",
    cell: ({ status }) => <Badge tone={status === "unopened" ? undefined : STATUS_TONES[status]}>{status}</Badge>,
  },
  { title: "Session", cell: ({ run }) => run && <Link to={runPath(run)}>Replay</Link> },
];

function Details({ study, participants }: ResponseBody<"getStudy">): ReactNode {
  const { id, name, scenario, agents, opened, finished } = study;
  const navigate = useNavigate();
  const [page, setPage] = useState(0);
  // The links come only in the response that made the study, so they are passed in the navigation state.
  const { sheet, warnings = [] }: { sheet?: string; warnings?: string[] } = useLocation().state ?? {};
  const deleting = useAction(() => call("deleteStudy", { id }).then(() => navigate("/studies")));
  const actions = (
    <>
      <DownloadMenu
        label="Results"
        formats={EXPORTS}
        save={(rows) => saveFile("exportStudy", { id, query: { rows } })}
      />
      <ConfirmButton title="Delete this study?" verb="Delete" onConfirm={() => deleting.mutate()}>
        Its unopened links stop working. The sessions that were played move to the list of sessions.
      </ConfirmButton>
    </>
  );
  return (
    <Page
      title={name}
      parent={{ to: "/studies", label: "Studies" }}
      summary={`${scenario} · ${listed(agents)}`}
      actions={actions}
    >
      <Failure error={deleting.error} />
      <Warnings warnings={warnings} />
      {sheet && (
        <Notice
          tone="warn"
          action={
            <Button look="primary" icon={Download} onClick={() => downloadSheet("invitations.csv", sheet)}>
              Download the links
            </Button>
          }
        >
          Save the links now: the server cannot show them again.
        </Notice>
      )}
      <Card
        title="Participants"
        note={`Of ${counted(participants.length, "link")}, ${whole(opened)} opened and ${whole(finished)} finished`}
      >
        <Table
          label="Participants"
          columns={COLUMNS}
          rows={participants.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)}
          rowKey={({ participant }) => participant}
        />
        <Pager page={page} size={PAGE_SIZE} total={participants.length} onPage={setPage} />
      </Card>
    </Page>
  );
}

export function StudyPage(): ReactNode {
  const query = useApi("getStudy", { id: useParams().id }, { every: REFRESH_MS });
  return <Loaded query={query}>{(detail) => <Details {...detail} />}</Loaded>;
}
