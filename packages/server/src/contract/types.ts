// The types of the HTTP API, for the web app: import type { … } from "@arena/server/contract/types".
import type * as z from "zod";
import type * as competitions from "./competitions.ts";
import type * as library from "./library.ts";
import type { failure, routes } from "./routes.ts";
import type * as runs from "./runs.ts";
import type * as studies from "./studies.ts";

type Routes = typeof routes;
type Part<N extends RouteName, K extends string> = Routes[N] extends Record<K, infer S> ? z.output<S> : undefined;

export type RouteName = keyof Routes;
export type Query<N extends RouteName> = Part<N, "query">;
export type Body<N extends RouteName> = Part<N, "body">;
export type ResponseBody<N extends RouteName> = Part<N, "reply">;
export type StreamEvent<N extends RouteName> = Part<N, "events">;

/** The body of every answer with a status of 400 or more. */
export type Failure = z.output<typeof failure>;

export type Identity = z.output<typeof library.identity>;
export type ProtocolInfo = z.output<typeof library.protocol>;
export type ScenarioSummary = z.output<typeof library.scenarioSummary>;
export type StoredScenario = z.output<typeof library.storedScenario>;
export type ScenarioFormat = z.output<typeof library.scenarioFormat>;
export type UploadedFile = z.output<typeof library.files>[number];
export type OutcomeSpace = z.output<typeof library.analysis>;
export type AgentInfo = z.output<typeof library.agent>;
export type ComponentInfo = z.output<typeof library.component>;
export type BoaParty = z.output<typeof library.boaParty>;
export type CheckReport = z.output<typeof library.checkReport>;
export type Competitor = z.output<typeof library.competitor>;
export type Entry = z.output<typeof library.entry>;

export type SettingInfo = z.output<typeof runs.setting>;
export type SessionRequest = z.output<typeof runs.sessionRequest>;
export type TournamentRequest = z.output<typeof runs.tournamentRequest>;
export type Run = z.output<typeof runs.run>;
export type SeatInvitation = z.output<typeof runs.invitation>;
export type Results = z.output<typeof runs.results>;
export type SessionRow = z.output<typeof runs.sessionRow>;
export type SessionQuery = z.output<typeof runs.sessionQuery>;
export type SessionDetail = z.output<typeof runs.sessionDetail>;
export type TurnView = z.output<typeof runs.turn>;
export type SessionEvent = z.output<typeof runs.sessionEvent>;
export type ExportFormat = z.output<typeof runs.exportFormat>;
export type PublicationLevel = z.output<typeof runs.publicationLevel>;

export type Briefing = z.output<typeof studies.briefing>;
export type Study = z.output<typeof studies.study>;
export type Participant = z.output<typeof studies.participant>;

export type Competition = z.output<typeof competitions.competition>;
export type CompetitionSettings = z.output<typeof competitions.settings>;
export type StageName = z.output<typeof competitions.stageName>;
export type StagePlan = z.output<typeof competitions.stagePlan>;
export type TeamStanding = z.output<typeof competitions.standing>;
export type LadderTable = z.output<typeof competitions.ladder>;
