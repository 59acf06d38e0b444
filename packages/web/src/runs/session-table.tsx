import type { Run, SessionQuery, SessionRow } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Link, useSearchParams } from "react-router";
import { useApi } from "../api/hooks.ts";
import { counted, figure, whole } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";
import { ENDINGS } from "../words.ts";
import { runPath } from "./run-list.tsx";

const PAGE_SIZE = 25;

function Lines({
  row,
  text,
}: {
  row: SessionRow;
  text: (party: SessionRow["parties"][number]) => ReactNode;
}): ReactNode {
  return row.parties.map((party) => <div key={party.seat}>{text(party)}</div>);
}

function columnsOf(run: Run): (Column<SessionRow> | false)[] {
  const measure = (title: string, sort: "welfare" | "paretoDistance" | "nashDistance"): Column<SessionRow> | false =>
    run.view === "full" && {
      title,
      sort,
      numeric: true,
      cell: (row) => (row.exact === false && sort !== "welfare" ? "~" : "") + figure(row[sort]),
    };
  return [
    {
      title: "Session",
      sort: "index",
      cell: ({ index }) => (
        <Link className="nowrap" to={`${runPath(run.id)}/sessions/${index}`}>
          Replay {index}
        </Link>
      ),
    },
    { title: "Scenario", sort: "scenario", minor: true, cell: (row) => <span className="nowrap">{row.scenario}</span> },
    {
      title: "Parties",
      cell: (row) => (
        <Lines
          row={row}
          text={({ agent, profile }) => (
            <span className="nowrap seat-name">
              {agent || "Opponent"} {profile && <span className="muted minor">as {profile}</span>}
            </span>
          )}
        />
      ),
    },
    {
      title: "Score",
      sort: "score",
      numeric: true,
      cell: (row) => <Lines row={row} text={({ score }) => figure(score)} />,
    },
    {
      title: "Ending",
      sort: "ending",
      cell: ({ ending, violation }) => (
        <Badge tone={ENDINGS[ending].tone}>{violation ? `${ending}: ${violation.kind}` : ending}</Badge>
      ),
    },
    { title: "Rounds", sort: "rounds", numeric: true, cell: (row) => whole(row.rounds) },
    { title: "Time", sort: "time", numeric: true, cell: (row) => figure(row.time) },
    measure("Welfare", "welfare"),
    measure("To Pareto", "paretoDistance"),
    measure("To Nash", "nashDistance"),
  ];
}

/** The server sorts, filters and pages. The choices are in the address, so that Back returns to them. */
export function SessionTable({ run, every }: { readonly run: Run; readonly every: number | false }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const { page: pageText, ...chosen } = Object.fromEntries(search);
  const page = Math.max(Math.floor(Number(pageText)) - 1, 0) || 0;
  const query = { ...chosen, offset: page * PAGE_SIZE, limit: PAGE_SIZE } as SessionQuery;
  const sessions = useApi("listSessions", { id: run.id, query }, { every, keepPrevious: true });
  const choose = (change: Record<string, string>): void => {
    // `search` is from the last render, and may lack the previous choice.
    const current = Object.fromEntries(new URLSearchParams(location.search));
    setSearch(
      Object.entries({ ...current, page: "", ...change }).filter(([, value]) => value !== ""),
      { replace: true, preventScrollReset: true },
    );
  };
  const filter = (key: string, label: string, options: readonly string[]): ReactNode => (
    <SelectField
      label={label}
      value={chosen[key] ?? ""}
      options={[["", "Any"], ...options]}
      onChange={(value) => choose({ [key]: value })}
    />
  );
  const whose = query.sort === "score" ? `, by the score of ${query.agent ?? "the first party"}` : "";
  return (
    <Card title="Sessions" note={sessions.data && counted(sessions.data.total, "session") + whose}>
      <div className="fields">
        {filter("agent", "Agent", run.agents)}
        {filter("opponent", "Opponent", run.agents)}
        {filter("scenario", "Scenario", run.scenarios)}
        {filter("ending", "Ending", Object.keys(ENDINGS))}
      </div>
      <Loaded query={sessions}>
        {({ rows, total }) => (
          <>
            {rows.length === 0 ? (
              <Empty title="No sessions">None that has ended matches these filters.</Empty>
            ) : (
              <Table
                label="Sessions"
                columns={columnsOf(run)}
                rows={rows}
                rowKey={({ index }) => index}
                busy={sessions.isPlaceholderData}
                sorting={{ key: query.sort ?? "index", descending: query.order === "desc" }}
                onSort={({ key, descending }) => choose({ sort: key, order: descending ? "desc" : "" })}
              />
            )}
            <Pager page={page} size={PAGE_SIZE} total={total} onPage={(next) => choose({ page: String(next + 1) })} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
