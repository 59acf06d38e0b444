import * as z from "zod";
import * as competitions from "./competitions.ts";
import * as library from "./library.ts";
import * as runs from "./runs.ts";
import * as studies from "./studies.ts";

/**
 * Who may call a route. A "viewer" of the path's run is the organiser, a competitor in it, or anybody once it is
 * published. A "session-viewer" has a seat in it, or its sessions are published. A "full-viewer" sees every seat.
 * A "person" holds the secret of an invitation. Of the path's competition, a "team" is one of its teams or the
 * organiser, and its "audience" is those, or anybody once a stage is published.
 */
export type Access =
  | "anyone"
  | "member"
  | "competitor"
  | "organiser"
  | "person"
  | "team"
  | "audience"
  | "viewer"
  | "session-viewer"
  | "full-viewer";

/** A route answers with JSON (`reply`), server-sent events (`events`), a download (`file`), or else with 204. */
export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  readonly path: string;
  readonly access: Access;
  readonly summary: string;
  readonly query?: z.ZodObject;
  readonly body?: z.ZodType;
  /** The body holds code. */
  readonly upload?: true;
  readonly reply?: z.ZodType;
  readonly events?: z.ZodType;
  readonly file?: true;
  /** Answers 201 in place of 200. */
  readonly creates?: true;
}

type Shapes = Omit<Route, "method" | "path" | "access" | "summary">;

function route<const S extends Shapes = Record<never, never>>(
  line: `${Route["method"]} /${string}`,
  access: Access,
  summary: string,
  shapes: S = {} as S,
): Omit<Route, keyof Shapes> & S {
  const [method, path] = line.split(" ") as [Route["method"], string];
  return { method, path, access, summary, ...shapes };
}

export const failure = z.object({ error: z.object({ code: z.string(), message: z.string() }) }).meta({ id: "Failure" });

const runList = { reply: z.array(runs.run) };
const anUpload = { body: library.upload, upload: true } as const;
const oneRun = { reply: runs.run };

export const routes = {
  health: route("GET /healthz", "anyone", "Whether the server is up", { reply: z.object({ status: z.literal("ok") }) }),
  metrics: route("GET /metrics", "organiser", "Prometheus metrics", { file: true }),
  openApi: route("GET /api/openapi.json", "anyone", "This API as OpenAPI 3.1", { reply: z.looseObject({}) }),
  me: route("GET /api/me", "member", "Whose token this is", { reply: library.identity }),
  listProtocols: route("GET /api/protocols", "member", "The protocols", { reply: z.array(library.protocol) }),
  listSettings: route("GET /api/settings", "member", "The settings that a run can have", {
    reply: runs.settings.extend({ competition: competitions.defaults }),
  }),

  listScenarioFormats: route(
    "GET /api/scenario-formats",
    "organiser",
    "The formats that scenarios are read from and written in",
    {
      reply: library.scenarioFormats,
    },
  ),
  listScenarios: route("GET /api/scenarios", "organiser", "The scenarios", { reply: z.array(library.scenarioSummary) }),
  createScenario: route("POST /api/scenarios", "organiser", "Store a new scenario", {
    body: z.strictObject({ scenario: library.scenario }),
    reply: library.storedScenario,
    creates: true,
  }),
  importScenario: route("POST /api/scenarios/import", "organiser", "Read a scenario's files, storing nothing", {
    body: z.strictObject({ files: library.files }),
    reply: library.scenarioDraft,
  }),
  generateScenario: route("POST /api/scenarios/generate", "organiser", "Generate a scenario, storing nothing", {
    body: library.generation,
    reply: library.scenarioDraft,
  }),
  addScenarios: route("POST /api/scenarios/batch", "organiser", "Import or generate many scenarios, and store them", {
    body: library.scenarioBatch,
    reply: library.storedBatch,
    creates: true,
  }),
  analyse: route("POST /api/analysis", "organiser", "Analyse a domain with some profiles", {
    body: library.analysisRequest,
    reply: library.analysis,
  }),
  getScenario: route("GET /api/scenarios/{id}", "organiser", "One scenario", { reply: library.storedScenario }),
  updateScenario: route("PUT /api/scenarios/{id}", "organiser", "Replace a scenario", {
    body: library.scenarioChange,
    reply: library.storedScenario,
  }),
  deleteScenario: route("DELETE /api/scenarios/{id}", "organiser", "Delete a scenario; its runs keep their copy"),
  exportScenario: route("GET /api/scenarios/{id}/export", "organiser", "A scenario's file, or a zip of several", {
    query: z.object({ format: library.scenarioFormat }),
    file: true,
  }),

  listAgents: route("GET /api/agents", "organiser", "All that can take a seat", { reply: z.array(library.agent) }),
  uploadAgent: route("POST /api/agents", "organiser", "Check an agent, and keep it if it passes", {
    ...anUpload,
    reply: z.object({ agent: library.agent.nullable(), report: library.checkReport }),
  }),
  deleteAgent: route("DELETE /api/agents/{id}", "organiser", "Remove an uploaded agent or a BOA party from the list"),
  createBoaParty: route("POST /api/boa/parties", "organiser", "Save a BOA party as an agent", {
    body: library.boaParty,
    reply: library.agent,
    creates: true,
  }),
  updateBoaParty: route("PUT /api/boa/parties/{id}", "organiser", "Replace a BOA party", {
    body: library.boaParty,
    reply: library.agent,
  }),
  listComponents: route("GET /api/boa/components", "organiser", "The BOA components", {
    reply: z.array(library.component),
  }),
  uploadComponent: route("POST /api/boa/components", "organiser", "Add a BOA component from one script", {
    ...anUpload,
    reply: library.component,
    creates: true,
  }),
  deleteComponent: route("DELETE /api/boa/components/{id}", "organiser", "Remove an uploaded BOA component"),

  listCompetitors: route("GET /api/competitors", "organiser", "The competitors, and who is connected", {
    query: z.object({ competition: z.string().optional().describe("Lists only its teams.") }),
    reply: z.array(library.competitor),
  }),
  createCompetitor: route("POST /api/competitors", "organiser", "Add a competitor", {
    body: library.newCompetitor,
    reply: library.issuedToken,
    creates: true,
  }),
  importCompetitors: route("POST /api/competitors/import", "organiser", "Add the competitors that a CSV file lists", {
    body: library.rosterImport,
    reply: library.invitations,
    creates: true,
  }),
  updateCompetitor: route("PUT /api/competitors/{id}", "organiser", "Change the fields that are given", {
    body: library.competitorChange,
    reply: library.competitor,
  }),
  revokeCompetitor: route("DELETE /api/competitors/{id}", "organiser", "Revoke a competitor's token"),
  renewToken: route("POST /api/competitors/{id}/token", "organiser", "Issue a token in place of the last", {
    reply: library.issuedToken,
  }),
  listEntriesOf: route("GET /api/competitors/{id}/entries", "organiser", "A competitor's submissions", {
    reply: z.array(library.entry),
  }),
  listEntries: route("GET /api/entries", "competitor", "Your submissions", { reply: z.array(library.entry) }),
  submitEntry: route("POST /api/entries", "competitor", "Submit an agent; the latest that passes is your entry", {
    ...anUpload,
    query: z.object({
      wait: z.enum(["true", "false"]).optional().describe("With false, it answers before the check."),
    }),
    reply: library.entry,
    creates: true,
  }),
  listLibraries: route("GET /api/libraries", "member", "What uploaded agents can use", { reply: library.libraries }),
  exportStarter: route("GET /api/starters/{id}", "member", "A starter kit as a zip: ts, python or java", {
    file: true,
  }),

  listCompetitions: route("GET /api/competitions", "anyone", "The competitions that you may see", {
    reply: z.array(competitions.summary),
  }),
  createCompetition: route("POST /api/competitions", "organiser", "Make a competition", {
    body: competitions.creation,
    reply: competitions.stored,
    creates: true,
  }),
  getCompetition: route("GET /api/competitions/{id}", "audience", "A competition's rules, stages and winners", {
    reply: competitions.competition,
  }),
  getCompetitionSettings: route(
    "GET /api/competitions/{id}/settings",
    "organiser",
    "Its settings, secret ones included",
    {
      reply: competitions.stored,
    },
  ),
  updateCompetition: route("PUT /api/competitions/{id}", "organiser", "Change the settings that are given", {
    body: competitions.change,
    reply: competitions.stored,
  }),
  deleteCompetition: route(
    "DELETE /api/competitions/{id}",
    "organiser",
    "Delete it and revoke its teams; its stages' runs stay",
  ),
  inviteTeams: route("POST /api/competitions/{id}/invitations", "organiser", "A further link for each team", {
    reply: library.invitations,
  }),
  exportPractice: route("GET /api/competitions/{id}/practice", "team", "The practice scenarios, as a zip", {
    file: true,
  }),
  getLadder: route("GET /api/competitions/{id}/ladder", "team", "The practice ladder", { reply: competitions.ladder }),
  listLadderSessions: route(
    "GET /api/competitions/{id}/ladder/sessions",
    "team",
    "A page of a team's practice sessions",
    {
      query: competitions.ladderQuery,
      reply: competitions.ladderSessions,
    },
  ),
  planStage: route("GET /api/competitions/{id}/next-stage", "organiser", "The next stage's teams, sessions and time", {
    reply: competitions.stagePlan.nullable(),
  }),
  startStage: route("POST /api/competitions/{id}/stages", "organiser", "Freeze the entries, and start a stage", {
    body: z.strictObject({ stage: competitions.stageName }),
    reply: runs.started,
    creates: true,
  }),
  getStandings: route("GET /api/competitions/{id}/standings", "audience", "A stage's standings, or the overall ones", {
    query: competitions.stageQuery,
    reply: z.array(competitions.standing),
  }),
  publishCompetition: route(
    "PUT /api/competitions/{id}/published",
    "organiser",
    "Publish its finished stages, or stop that",
    {
      body: z.strictObject({ level: runs.publicationLevel.nullable() }),
      reply: competitions.competition,
    },
  ),
  exportCompetition: route(
    "GET /api/competitions/{id}/export",
    "organiser",
    "The standings as CSV, or the entries as a zip",
    {
      query: competitions.exportQuery,
      file: true,
    },
  ),
  clearUploads: route(
    "DELETE /api/competitions/{id}/replaced-uploads",
    "organiser",
    "Delete the files of replaced entries",
    {
      reply: z.object({ cleared: z.int() }),
    },
  ),

  listSessionRuns: route("GET /api/sessions", "member", "The runs of one session that you may see", runList),
  startSession: route("POST /api/sessions", "organiser", "Start a run of one session", {
    body: runs.sessionRequest,
    reply: runs.started,
    creates: true,
  }),
  listTournaments: route("GET /api/tournaments", "member", "The tournaments that you may see", runList),
  startTournament: route("POST /api/tournaments", "organiser", "Start a tournament", {
    body: runs.tournamentRequest,
    reply: runs.started,
    creates: true,
  }),
  planTournament: route("POST /api/tournaments/plan", "organiser", "Check settings and count their sessions", {
    body: runs.tournamentRequest,
    reply: runs.dryRun,
  }),
  listRuns: route("GET /api/runs", "member", "The runs that you may see, newest first", runList),
  listPublished: route("GET /api/published", "anyone", "The published runs", runList),
  getRun: route("GET /api/runs/{id}", "viewer", "One run", oneRun),
  deleteRun: route("DELETE /api/runs/{id}", "organiser", "Delete a run that is not running, with its results"),
  stopRun: route("POST /api/runs/{id}/stop", "organiser", "Stop a run", oneRun),
  resumeRun: route("POST /api/runs/{id}/resume", "organiser", "Play the sessions that a run lacks", oneRun),
  publishRun: route("PUT /api/runs/{id}/published", "organiser", "Show a run to anybody, or stop that", {
    body: z.strictObject({
      published: z.boolean(),
      level: runs.publicationLevel.optional().describe("Everything by default."),
    }),
    ...oneRun,
  }),
  watchRun: route("GET /api/runs/{id}/events", "viewer", "Progress, at most twice a second, until the run stops", {
    events: runs.runEvent,
  }),
  getResults: route("GET /api/runs/{id}/results", "viewer", "The standings so far", {
    query: runs.standingsView,
    reply: runs.results,
  }),
  getRunSettings: route("GET /api/runs/{id}/settings", "full-viewer", "All that the run was told to play, in words", {
    reply: runs.facts,
  }),
  exportRun: route("GET /api/runs/{id}/export", "full-viewer", "The results as a file; Genius's logs as a zip", {
    query: runs.standingsView.extend({ format: runs.exportFormat }),
    file: true,
  }),
  listSessions: route("GET /api/runs/{id}/sessions", "session-viewer", "A page of the sessions that have ended", {
    query: runs.sessionQuery,
    reply: runs.sessionPage,
  }),
  getSession: route("GET /api/runs/{id}/sessions/{index}", "session-viewer", "One session", {
    reply: runs.sessionDetail,
  }),
  getTurns: route("GET /api/runs/{id}/sessions/{index}/turns", "session-viewer", "A page of an ended session's turns", {
    query: runs.turnQuery,
    reply: runs.turnPage,
  }),
  watchSession: route(
    "GET /api/runs/{id}/sessions/{index}/events",
    "session-viewer",
    "A session's turns, past and live",
    {
      query: runs.turnQuery.pick({ from: true }),
      events: runs.sessionEvent,
    },
  ),
  analyseSession: route("GET /api/runs/{id}/sessions/{index}/analysis", "full-viewer", "A session's outcome space", {
    query: z.object({ sample: library.sampleSize }),
    reply: library.analysis,
  }),

  getBriefing: route("GET /api/briefing", "person", "The story, and the role of your seat", {
    reply: studies.briefing,
  }),
  listStudies: route("GET /api/studies", "organiser", "The studies", { reply: z.array(studies.study) }),
  createStudy: route("POST /api/studies", "organiser", "Make invitation links that each open a session of their own", {
    body: studies.studyRequest,
    reply: studies.createdStudy,
    creates: true,
  }),
  getStudy: route("GET /api/studies/{id}", "organiser", "A study's participants", { reply: studies.studyDetail }),
  deleteStudy: route("DELETE /api/studies/{id}", "organiser", "Delete a study and its unopened links; its runs stay"),
  exportStudy: route("GET /api/studies/{id}/export", "organiser", "A study's results and chat, as CSV", {
    query: studies.studyExport,
    file: true,
  }),
} satisfies Record<string, Route>;
