import type { Competitor, ResponseBody } from "@arena/server/contract/types";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { useUpload } from "../api/use-upload.ts";
import { counted, listed, moment, whole } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { downloadSheet } from "../ui/download.ts";
import { SelectField, TextField } from "../ui/fields.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty, Failure, Notice, type Tone } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";
import { competitorPath } from "./paths.ts";
import { AddCompetitor } from "./tokens.tsx";

const REFRESH_MS = 3000;
const PAGE_SIZE = 50;

const STATUSES = {
  working: { label: "working entry", tone: "good" },
  earlier: { label: "last one failed", tone: "warn" },
  outdated: { label: "fails the new rules", tone: "bad" },
  failed: { label: "no working entry", tone: "bad" },
  checking: { label: "being checked", tone: "info" },
  none: { label: "nothing sent", tone: undefined },
  remote: { label: "connects", tone: "info" },
  out: { label: "out", tone: "bad" },
} satisfies Record<string, { label: string; tone: Tone | undefined }>;

type Status = keyof typeof STATUSES;

function statusOf({ revoked, disqualified, mode, entry, entryProblem, latest }: Competitor): Status {
  if (revoked || disqualified) return "out";
  if (mode === "remote") return "remote";
  if (latest === null) return "none";
  if (latest.status === "checking") return "checking";
  if (entryProblem) return "outdated";
  return latest.status === "passed" ? "working" : entry === null ? "failed" : "earlier";
}

export function EntryStatus({ team }: { readonly team: Competitor }): ReactNode {
  const { label, tone } = STATUSES[statusOf(team)];
  return <Badge tone={tone}>{team.revoked ? "revoked" : team.disqualified ? "disqualified" : label}</Badge>;
}

function StatusCell({ team }: { readonly team: Competitor }): ReactNode {
  const { latest, entryProblem, deadline, mode, connections } = team;
  const problem = entryProblem ?? latest?.problem;
  return (
    <>
      <EntryStatus team={team} />
      {problem && <p className="muted small wrapping">{problem}</p>}
      {deadline && <p className="muted small">Own deadline: {moment(deadline)}</p>}
      {mode !== "upload" && <p className="muted small">{connections > 0 ? "Connected" : "Not connected"}</p>}
    </>
  );
}

const COLUMNS: Column<Competitor>[] = [
  {
    title: "Team",
    cell: ({ id, name }) => (
      <Link className="wrapping" to={competitorPath(id)}>
        {name}
      </Link>
    ),
  },
  { title: "Status", cell: (team) => <StatusCell team={team} /> },
  { title: "Entry", numeric: true, minor: true, cell: ({ entry }) => (entry === null ? "–" : `version ${entry}`) },
  { title: "Last sent", numeric: true, minor: true, cell: ({ latest }) => (latest ? moment(latest.submittedAt) : "–") },
];

function TeamTable({ teams }: { readonly teams: readonly Competitor[] }): ReactNode {
  const [filter, setFilter] = useState({ status: "", search: "", page: 0 });
  const { status, search, page } = filter;
  const counts = Object.entries(STATUSES).flatMap(([key, about]) => {
    const count = teams.filter((team) => statusOf(team) === key).length;
    return count > 0 || key === status ? { key, count, ...about } : [];
  });
  const shown = teams.filter(
    (team) =>
      (!status || statusOf(team) === status) &&
      `${team.name} ${team.contact ?? ""}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <>
      <div className="row">
        {counts.map(({ key, label, tone, count }) => (
          <Badge key={key} tone={tone}>
            {label}: {whole(count)}
          </Badge>
        ))}
      </div>
      <div className="fields">
        <TextField
          type="search"
          label="Search"
          value={search}
          onChange={(next) => setFilter({ status, search: next, page: 0 })}
        />
        <SelectField
          label="Show"
          value={status}
          options={[["", "all teams"], ...counts.map(({ key, label }) => [key, label] as const)]}
          onChange={(next) => setFilter({ status: next, search, page: 0 })}
        />
      </div>
      <Table
        label="Teams"
        columns={COLUMNS}
        rows={shown.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)}
        rowKey={({ id }) => id}
      />
      <Pager
        page={page}
        size={PAGE_SIZE}
        total={shown.length}
        onPage={(next) => setFilter({ ...filter, page: next })}
      />
    </>
  );
}

function Imported({ issued, skipped }: ResponseBody<"importCompetitors">): ReactNode {
  return (
    <Notice tone="good">
      Added {counted(issued.length, "team")}.{skipped.length > 0 && ` Already there: ${listed(skipped)}.`}
    </Notice>
  );
}

/** A competition's teams, for the organiser. */
export function Roster({ id }: { readonly id: string }): ReactNode {
  const query = useApi("listCompetitors", { query: { competition: id } }, { every: REFRESH_MS });
  const importing = useUpload(async ([file, ...more]) => {
    if (more.length > 0) throw new Error("Choose one file at a time.");
    return call("importCompetitors", { body: { base64: file!.base64, competition: id } });
  });
  const inviting = useAction(
    () => call("inviteTeams", { id }),
    ({ sheet }) => downloadSheet(`${id}-invitations.csv`, sheet),
  );
  const count = query.data?.length ?? 0;
  const invite = (
    <Button icon={Download} busy={inviting.isPending} onClick={() => inviting.mutate()}>
      Invitation links
    </Button>
  );
  return (
    <div className="columns with-aside">
      <Card title="Teams" note={counted(count, "team")} actions={count > 0 && invite}>
        <Failure error={inviting.error} />
        <Loaded query={query}>
          {(teams) =>
            teams.length > 0 ? (
              <TeamTable teams={teams} />
            ) : (
              <Empty title="No teams yet">Import a roster, and then send each team its link.</Empty>
            )
          }
        </Loaded>
      </Card>
      <div className="stack">
        <Card
          title="Import a roster"
          note="A CSV file with a column Team, and perhaps Email. Rows with the same team are joined."
        >
          <FileDrop busy={importing.isPending} onFiles={importing.mutate}>
            Drop the file here.
          </FileDrop>
          <Failure error={importing.error} />
          {importing.data && <Imported {...importing.data} />}
        </Card>
        <Card title="Add one team">
          <AddCompetitor competition={id} />
        </Card>
      </div>
    </div>
  );
}
