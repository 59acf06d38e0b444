import type { RouteObject } from "react-router";
import { AgentList } from "../agents/agent-list.tsx";
import { BoaPage } from "../agents/boa-page.tsx";
import { ComponentList } from "../agents/component-list.tsx";
import { UploadPage } from "../agents/upload-page.tsx";
import { NewCompetition } from "../competition/competition-form.tsx";
import { CompetitionList } from "../competition/competition-list.tsx";
import { CompetitionPage } from "../competition/competition-page.tsx";
import { CompetitorPage } from "../competition/competitor-page.tsx";
import { Competitors } from "../competition/competitors.tsx";
import { PlayPage } from "../play/play-page.tsx";
import { RunListPage } from "../runs/run-list.tsx";
import { RunPage } from "../runs/run-page.tsx";
import { NewScenario, StoredScenarioPage } from "../scenarios/editor.tsx";
import { GeneratePage } from "../scenarios/generate-page.tsx";
import { ImportPage } from "../scenarios/import-page.tsx";
import { ScenarioList } from "../scenarios/scenario-list.tsx";
import { SessionSetup } from "../setup/session-setup.tsx";
import { TournamentSetup } from "../setup/tournament-setup.tsx";
import { StudyList } from "../studies/study-list.tsx";
import { StudyPage } from "../studies/study-page.tsx";
import { ErrorPage, NotFound } from "./error-pages.tsx";
import { Home } from "./home.tsx";
import { Shell } from "./shell.tsx";
import { OrganiserOnly } from "./sign-in.tsx";

const organisers: RouteObject[] = [
  { path: "sessions", element: <RunListPage kind="session" /> },
  { path: "sessions/new", element: <SessionSetup /> },
  { path: "tournaments", element: <RunListPage kind="tournament" /> },
  { path: "tournaments/new", element: <TournamentSetup /> },
  { path: "scenarios", element: <ScenarioList /> },
  { path: "scenarios/new", element: <NewScenario /> },
  { path: "scenarios/import", element: <ImportPage /> },
  { path: "scenarios/generate", element: <GeneratePage /> },
  { path: "scenarios/edit/:id", element: <StoredScenarioPage /> },
  { path: "agents", element: <AgentList /> },
  { path: "agents/components", element: <ComponentList /> },
  { path: "agents/upload", element: <UploadPage /> },
  { path: "agents/boa/:id?", element: <BoaPage /> },
  { path: "studies", element: <StudyList /> },
  { path: "studies/new", element: <SessionSetup purpose="study" /> },
  { path: "studies/:id", element: <StudyPage /> },
  { path: "competitions", element: <CompetitionList /> },
  { path: "competitions/new", element: <NewCompetition /> },
  { path: "competitors", element: <Competitors /> },
  { path: "competitors/:id", element: <CompetitorPage /> },
];

export const routes: RouteObject[] = [
  {
    element: <Shell />,
    children: [
      {
        errorElement: <ErrorPage />,
        children: [
          { index: true, element: <Home /> },
          { path: "play", element: <PlayPage /> },
          { path: "competitions/:id/:tab?", element: <CompetitionPage /> },
          { path: "runs/:id/:tab?", element: <RunPage /> },
          { path: "runs/:id/sessions/:index", element: <RunPage /> },
          { element: <OrganiserOnly />, children: organisers },
          { path: "*", element: <NotFound /> },
        ],
      },
    ],
  },
];
