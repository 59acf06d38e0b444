import type { Competition } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Navigate, useLocation, useParams } from "react-router";
import { ApiError } from "../api/client.ts";
import { useApi, useIdentity } from "../api/hooks.ts";
import { NotFound } from "../app/error-pages.tsx";
import { SignIn } from "../app/sign-in.tsx";
import { counted } from "../format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Page, Tabs } from "../ui/page.tsx";
import { Warnings } from "../ui/states.tsx";
import { CompetitionSettingsTab } from "./competition-form.tsx";
import { TimeLeft } from "./deadline.tsx";
import { LadderCard } from "./ladder.tsx";
import { COMPETITIONS, competitionPath } from "./paths.ts";
import { Roster } from "./roster.tsx";
import { CompetitionButtons, Stages } from "./stages.tsx";
import { StageResults } from "./standings.tsx";
import { COMPETITION_MS, RulesSummary } from "./team-page.tsx";

const TABS = { teams: "Teams", ladder: "Ladder", stages: "Stages", settings: "Settings" };

function OrganiserView({ competition }: { readonly competition: Competition }): ReactNode {
  const { id, name, deadline, stages, finalists } = competition;
  const frozen = stages.some(({ stage }) => stage === "final" || finalists === 0);
  const { tab = stages.length > 0 ? "stages" : "teams" } = useParams();
  // Warnings come only in the response that saved the settings, so they are passed in the navigation state.
  const warnings: string[] = useLocation().state?.warnings ?? [];
  if (!Object.hasOwn(TABS, tab)) return <NotFound />;
  const tabs = Object.entries(TABS).map(([key, label]) => ({
    to: `${competitionPath(id)}/${key}`,
    label,
    current: key === tab,
  }));
  return (
    <Page
      title={name}
      parent={COMPETITIONS}
      summary={
        frozen ? (
          "The entries are frozen"
        ) : deadline ? (
          <TimeLeft deadline={deadline} />
        ) : (
          "Entries close when the last stage begins"
        )
      }
      actions={<CompetitionButtons competition={competition} />}
    >
      <Warnings warnings={warnings} />
      <Tabs label="Views of this competition" tabs={tabs} />
      {tab === "teams" && <Roster id={id} />}
      {tab === "ladder" && <LadderCard id={id} />}
      {tab === "stages" && <Stages competition={competition} />}
      {tab === "settings" && <CompetitionSettingsTab id={id} />}
    </Page>
  );
}

function PublicView({ competition }: { readonly competition: Competition }): ReactNode {
  const { name, description, teams } = competition;
  return (
    <Page title={name} parent={{ to: "/", label: "All results" }} summary={counted(teams, "team")}>
      {description && <p className="prose">{description}</p>}
      <StageResults competition={competition} />
      <div className="columns">
        <RulesSummary competition={competition} />
      </div>
    </Page>
  );
}

export function CompetitionPage(): ReactNode {
  const { id } = useParams();
  const identity = useIdentity();
  const query = useApi("getCompetition", { id }, { every: identity ? COMPETITION_MS : false });
  if (identity?.competitor?.competition === id) return <Navigate to="/" replace />;
  if (query.error instanceof ApiError && query.error.status === 401) {
    return (
      <div className="narrow">
        <Page title="This competition cannot be opened" parent={{ to: "/", label: "All results" }}>
          <p>No published competition has this address. Sign in to see one that is not published.</p>
          <SignIn />
        </Page>
      </div>
    );
  }
  const View = identity?.role === "organiser" ? OrganiserView : PublicView;
  return <Loaded query={query}>{(competition) => <View key={id} competition={competition} />}</Loaded>;
}
