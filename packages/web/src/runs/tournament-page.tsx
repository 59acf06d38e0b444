import type { Results, Run } from "@arena/server/contract/types";
import { memo, type ReactNode } from "react";
import { useApi, useIsOrganiser } from "../api/hooks.ts";
import { NotFound } from "../app/error-pages.tsx";
import { competitionPath } from "../competition/paths.ts";
import { counted, roughly, whole } from "../format.ts";
import { BoaTables } from "../results/boa-tables.tsx";
import { HeadToHead, ScenarioBreakdown } from "../results/matrices.tsx";
import { ScoresOnly } from "../results/scores-only.tsx";
import { Standings } from "../results/standings.tsx";
import { StandingsViewFields, searchOf, useStandingsView } from "../results/standings-view.tsx";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page, Tabs } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { deadlineTexts } from "../words.ts";
import { useRunControls } from "./run-controls.tsx";
import { RunBadges, runPath } from "./run-list.tsx";
import { SessionTable } from "./session-table.tsx";

/** Often enough to look live, and seldom enough to leave the processor to the agents. */
const REFRESH_MS = 3000;

const TABS = {
  standings: "Standings",
  "head-to-head": "Head to head",
  scenarios: "Scenarios",
  sessions: "Sessions",
  settings: "Settings",
};

const seesSessions = ({ view }: Run): boolean => view === "full" || view === "sessions";

function Progress({ run: { sessions, secondsLeft } }: { readonly run: Run }): ReactNode {
  return (
    <Card>
      <div className="row spread">
        <strong>
          {whole(sessions.played)} of {counted(sessions.total, "session")} played
        </strong>
        {sessions.playing > 0 && (
          <span className="muted small">
            {whole(sessions.playing)} under way{secondsLeft !== null && `, ${roughly(secondsLeft)} left`}
          </span>
        )}
      </div>
      <progress aria-label="Progress" value={sessions.played} max={sessions.total} />
    </Card>
  );
}

/** The whole setup is for those who see every session: it names profiles, and shows when a rival changed its entry. */
function Settings({ run }: { readonly run: Run }): ReactNode {
  const query = useApi("getRunSettings", { id: run.id }, { enabled: seesSessions(run) });
  const seed = ["Seed", run.seed ?? "not shown"] as const;
  const entered = [
    ["Agents", run.agents.join(", ")],
    ["Scenarios", run.scenarios.join(", ")],
  ] as const;
  return (
    <Card title="Settings">
      {seesSessions(run) ? (
        <Loaded query={query}>{(facts) => <Facts facts={[...facts, seed]} />}</Loaded>
      ) : (
        <Facts facts={[...entered.filter(([, names]) => names), ...run.settings, seed]} />
      )}
    </Card>
  );
}

function ResultsBody({ results, tab, own }: { results: Results; tab: string; own: readonly string[] }): ReactNode {
  const { standings, full } = results;
  if (standings.length === 0) {
    const when = full?.without.length
      ? "No session has ended among the agents that are left."
      : "Standings appear as sessions end.";
    return (
      <Card>
        <Empty title="No results yet">
          {full ? when : "An agent appears after ten sessions, or when the run is finished."}
        </Empty>
      </Card>
    );
  }
  if (!full) return <ScoresOnly standings={standings} own={own} />;
  if (tab === "head-to-head") return <HeadToHead results={full} />;
  if (tab === "scenarios") return <ScenarioBreakdown results={full} />;
  return (
    <>
      <Standings results={full} own={own} />
      <BoaTables results={full} />
    </>
  );
}

interface ResultsTabProps {
  readonly id: string;
  readonly tab: string;
  readonly every: number | false;
  /** Whether the viewer may rank the run anew. */
  readonly adjustable: boolean;
  readonly own: readonly string[];
}

function ResultsTab({ id, tab, every, adjustable, own }: ResultsTabProps): ReactNode {
  const query = useApi("getResults", { id, query: useStandingsView() }, { every, keepPrevious: true });
  return (
    <>
      {adjustable && <StandingsViewFields agents={query.data?.standings.map(({ agent }) => agent) ?? []} />}
      <Loaded query={query}>{(results) => <ResultsBody {...{ results, tab, own }} />}</Loaded>
    </>
  );
}

/** Memoised, because progress events rerender the page far more often than the results change. */
const MemoisedResultsTab = memo(ResultsTab);

export function TournamentPage({ run, tab = "standings" }: { readonly run: Run; readonly tab?: string }): ReactNode {
  const { buttons, notices } = useRunControls(run);
  const list = useIsOrganiser() ? { to: "/tournaments", label: "Tournaments" } : { to: "/", label: "All runs" };
  const parent = run.competition === null ? list : { to: competitionPath(run.competition), label: "The competition" };
  const search = searchOf(useStandingsView());
  const searchFor = (key: string): string => (key === "sessions" || key === "settings" ? "" : search);
  if (!Object.hasOwn(TABS, tab)) return <NotFound />;
  const every = run.status === "running" && REFRESH_MS;
  const tabs = Object.entries(TABS)
    .filter(([key]) => seesSessions(run) || (key !== "head-to-head" && key !== "scenarios"))
    .filter(([key]) => seesSessions(run) || run.own.length > 0 || key !== "sessions")
    .map(([key, label]) => ({ to: `${runPath(run.id)}/${key}${searchFor(key)}`, label, current: key === tab }));
  const rules =
    run.rules.length === 1 ? run.rules.flatMap((each) => [each.protocolTitle, ...deadlineTexts(each, "run")]) : [];
  // A viewer from whom names or scenarios are kept is sent only a part of the list.
  const sizes = [
    ...(run.agents.length > run.own.length ? [counted(run.agents.length, "agent")] : []),
    ...(run.scenarios.length > 0 ? [counted(run.scenarios.length, "scenario")] : []),
  ];
  const summary = (
    <>
      <RunBadges run={run} />
      {[...sizes, ...rules].join(" · ")}
    </>
  );
  return (
    <Page title={run.name} parent={parent} summary={summary} actions={buttons}>
      {notices}
      {run.status !== "finished" && <Progress run={run} />}
      <Tabs label="Views of this run" tabs={tabs} />
      {tab === "sessions" ? (
        <SessionTable run={run} every={every} />
      ) : tab === "settings" ? (
        <Settings run={run} />
      ) : (
        <MemoisedResultsTab id={run.id} tab={tab} every={every} adjustable={seesSessions(run)} own={run.own} />
      )}
    </Page>
  );
}
