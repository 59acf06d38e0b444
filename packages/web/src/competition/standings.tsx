import type { Competition, StageName, TeamStanding } from "@arena/server/contract/types";
import { Trophy } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useApi, useIsOrganiser } from "../api/hooks.ts";
import { counted, figure, roughly, whole } from "../format.ts";
import { leadingColumns, RANGE_NOTE } from "../results/standings.tsx";
import { runPath, STATUS_TONES } from "../runs/run-list.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Notice } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";

type Stage = Competition["stages"][number];

const REFRESH_MS = 5000;
const PLACES = ["First", "Second", "Third"];

export const STAGE_TITLES: Record<StageName, string> = { qualifier: "Qualifier", final: "Final" };

type Named = Pick<TeamStanding, "name" | "own" | "kind"> & Partial<Pick<TeamStanding, "remark">>;

export function TeamName({ name, own, kind, remark }: Named): ReactNode {
  return (
    <span className={own ? "agent-name own" : "agent-name"}>
      {kind === "team" ? <strong>{name}</strong> : name} {own && <Badge tone="info">you</Badge>}
      {kind === "house" && <Badge>house</Badge>}
      {remark && <Badge>{remark}</Badge>}
    </span>
  );
}

function StandingsTable({
  label,
  rows,
}: {
  readonly label: string;
  readonly rows: readonly TeamStanding[];
}): ReactNode {
  const ranked = rows.map((row) => ({
    ...row,
    agent: row.name,
    value: row.score,
    rank: row.rank ?? 0,
    rankRange: row.rankRange ?? undefined,
  }));
  type Row = (typeof ranked)[number];
  const score = ({ score }: Row): ReactNode => <strong>{figure(score)}</strong>;
  const [, , ...figures] = leadingColumns(ranked, { title: "Score", numeric: true, cell: score });
  const columns: Column<Row>[] = [
    { title: "#", cell: ({ rank }) => rank || "" },
    { title: "Team", cell: (row) => <TeamName {...row} /> },
    ...figures.map(
      (column, i): Column<Row> => ({ ...column, cell: (row, at) => (i === 0 || !row.remark) && column.cell(row, at) }),
    ),
    { title: "Sessions", numeric: true, minor: true, cell: ({ sessions }) => (sessions ? whole(sessions) : "–") },
    { title: "Violations", numeric: true, minor: true, cell: ({ violations }) => violations || "–" },
    {
      title: "Entry",
      numeric: true,
      minor: true,
      cell: ({ entry, hash }) =>
        entry === null ? (
          "–"
        ) : (
          <span title={hash ?? undefined}>
            version {entry} <code>{hash?.slice(0, 8)}</code>
          </span>
        ),
    },
  ];
  return (
    <div className="standings">
      <Table label={label} columns={columns} rows={ranked} />
    </div>
  );
}

function StageCard({ id, stage }: { readonly id: string; readonly stage: Stage }): ReactNode {
  const { status, sessions, secondsLeft, publication, run, teams, error } = stage;
  const organiser = useIsOrganiser();
  const visible = organiser || (status === "finished" && publication !== null);
  const query = useApi(
    "getStandings",
    { id, query: { stage: stage.stage } },
    { enabled: visible, every: status === "running" && REFRESH_MS },
  );
  const title = STAGE_TITLES[stage.stage];
  const size = `${counted(teams, "team")}, ${counted(sessions.total, "session")}`;
  const actions = (
    <>
      {(organiser || status !== "finished") && <Badge tone={STATUS_TONES[status]}>{status}</Badge>}
      {organiser && publication && <Badge>published: {publication}</Badge>}
      {run && (organiser || publication !== "standings") && <Link to={runPath(run)}>Sessions and details</Link>}
    </>
  );
  return (
    <Card title={title} note={visible ? `${size}. ${RANGE_NOTE}` : size} actions={actions}>
      {error && <Notice tone="bad">{error}</Notice>}
      {status !== "finished" && (
        <>
          <progress aria-label={`Progress of the ${stage.stage}`} value={sessions.played} max={sessions.total} />
          <p className="muted small">
            {whole(sessions.played)} played{secondsLeft !== null && `, ${roughly(secondsLeft)} left`}
          </p>
        </>
      )}
      {visible ? (
        <Loaded query={query}>{(rows) => <StandingsTable label={`${title} standings`} rows={rows} />}</Loaded>
      ) : (
        <p className="muted">The standings appear when the organiser publishes them.</p>
      )}
    </Card>
  );
}

/** The winners, and each stage that has been started, the latest first. */
export function StageResults({
  competition: { id, winners, stages },
}: {
  readonly competition: Competition;
}): ReactNode {
  return (
    <>
      {winners.length > 0 && (
        <Card title="Winners">
          <ol className="winners">
            {winners.map(({ rank, team }) => (
              <li key={team} className={`place-${rank}`}>
                <Trophy />
                <span>
                  <span className="muted small">{PLACES[rank - 1]} place</span>
                  <strong>{team}</strong>
                </span>
              </li>
            ))}
          </ol>
        </Card>
      )}
      {/* The key holds the status, so that the standings are read once more when a stage ends. */}
      {stages.toReversed().map((stage) => (
        <StageCard key={`${stage.stage} ${stage.status}`} id={id} stage={stage} />
      ))}
    </>
  );
}
