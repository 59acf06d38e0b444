import type { Run, SessionDetail } from "@arena/server/contract/types";
import { type ReactNode, useMemo, useState } from "react";
import { useLocation } from "react-router";
import { useApi, useIsOrganiser } from "../api/hooks.ts";
import { figure } from "../format.ts";
import { Invitations } from "../play/seats.tsx";
import { useRunControls } from "../runs/run-controls.tsx";
import { runPath } from "../runs/run-list.tsx";
import { PartyName } from "../ui/facts.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Badge, Failure, Notice } from "../ui/states.tsx";
import { deadlineTexts, ENDINGS } from "../words.ts";
import { type Seat, seatsOf } from "./offers.ts";
import { Scrubber, usePlayback } from "./playback.tsx";
import { SessionCharts } from "./session-charts.tsx";
import { AgentOutputs, SessionResultCards, ViolationNotice } from "./session-result.tsx";
import { TurnList } from "./turn-list.tsx";
import { useTurns } from "./use-turns.ts";

/** Who sits where and, once the ending is on show, what each scored. */
function SeatSummary({
  session,
  seats,
  ended,
}: {
  session: SessionDetail;
  seats: readonly Seat[];
  ended: boolean;
}): ReactNode {
  const summary = ended ? session.played?.summary : undefined;
  return (
    <div className="row loose">
      {seats.map(({ name, place }, seat) => {
        const { profileName, role } = session.seats[seat]!;
        const score = summary?.parties.find((party) => party.seat === seat)?.score ?? null;
        const held = profileName ?? (role === "party" ? null : role);
        return (
          <PartyName key={name} place={place}>
            <span>
              <strong>{name}</strong> {held && <span className="muted">as {held}</span>}{" "}
              {score !== null && <strong>{figure(score)}</strong>}
            </span>
          </PartyName>
        );
      })}
      {summary && <Badge tone={ENDINGS[summary.ending].tone}>{ENDINGS[summary.ending].title}</Badge>}
      {!session.played && <Badge tone="info">Not over yet</Badge>}
    </div>
  );
}

/** How often the run has been resumed while the page was open. */
function useResumes({ status }: Run): number {
  const [seen, setSeen] = useState({ status, resumes: 0 });
  if (seen.status !== status) setSeen({ status, resumes: seen.resumes + Number(status === "running") });
  return seen.resumes;
}

function Replay({ run, session }: { readonly run: Run; readonly session: SessionDetail }): ReactNode {
  const { domain, played } = session;
  const { turns, complete, error } = useTurns(run.id, session.index, useResumes(run));
  const playback = usePlayback(turns.length, complete, useLocation().state?.watch === true);
  const seats = useMemo(() => seatsOf(session.seats), [session.seats]);
  const count = playback.shown;
  const ended = complete && count === turns.length;
  return (
    <>
      <SeatSummary {...{ session, seats, ended }} />
      <Failure error={error} />
      {complete && !played && <Notice tone="warn">The run stopped before this session had ended.</Notice>}
      {played && !playback.playing && <ViolationNotice {...{ session, played, seats }} />}
      <Scrubber playback={playback} />
      <div className="replay">
        <SessionCharts {...{ session, seats, turns, count, ended }} />
        <TurnList {...{ domain, seats, turns, count }} />
      </div>
      {played && !playback.playing && <SessionResultCards {...{ session, played, seats }} />}
      {played && !playback.playing && <AgentOutputs {...{ session, seats }} />}
    </>
  );
}

export function SessionPage({ run, index }: { readonly run: Run; readonly index: number }): ReactNode {
  const query = useApi("getSession", { id: run.id, index });
  const { buttons, notices } = useRunControls(run);
  const list = useIsOrganiser() ? { to: "/sessions", label: "Sessions" } : { to: "/", label: "All runs" };
  const alone = run.kind === "session";
  // Of a competition's runs, a team sees only those of the ladder from its own seat, and its own page lists them.
  const isPractice = run.competition !== null && run.view === "own";
  const parent = isPractice
    ? { to: "/", label: "Your team" }
    : alone
      ? list
      : { to: `${runPath(run.id)}/sessions`, label: run.name };
  const { scenario, rules } = query.data ?? {};
  return (
    <Page
      title={alone ? run.name : `Session ${index}`}
      parent={parent}
      summary={rules && [scenario, rules.protocolTitle, ...deadlineTexts(rules, "session")].join(" · ")}
      actions={alone && buttons}
    >
      {alone && notices}
      {run.status === "running" && <Invitations run={run.id} />}
      <Loaded query={query}>{(session) => <Replay run={run} session={session} />}</Loaded>
    </Page>
  );
}
