import { fileStem } from "@arena/scenario-files/writer";
import { type CompetitionRecord, DEFAULT_SETTINGS } from "../competitions/competitions.ts";
import { ladderRows, ladderSessionPage } from "../competitions/ladder-views.ts";
import { checkSettings, describeSettings } from "../competitions/planning.ts";
import type { ResponseBody } from "../contract/types.ts";
import type { Handlers } from "../http/handler.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";

type Routes =
  | `${"create" | "update" | "delete"}Competition`
  | "listCompetitions"
  | "getCompetitionSettings"
  | "exportPractice"
  | "getLadder"
  | "listLadderSessions";

export function summaryOf(
  { competitors }: Services,
  { id, createdAt, settings }: CompetitionRecord,
): ResponseBody<"listCompetitions">[number] {
  return { id, createdAt, name: settings.name, deadline: settings.deadline, teams: competitors.teamsOf(id).length };
}

/** The routes for a competition's settings and its practice. */
export function competitionHandlers(services: Services): Pick<Handlers, Routes> {
  const { competitions, competitors, authorizer, scenarios, ladder, runs, runManager, lobby, workers, state } =
    services;
  return {
    listCompetitions: ({ caller }) =>
      competitions
        .all()
        .filter(({ id }) => authorizer.isTeamOrOrganiser(caller, id) || competitions.isPublished(id))
        .map((each) => summaryOf(services, each))
        .reverse(),
    createCompetition({ body }) {
      const settings = { ...DEFAULT_SETTINGS, ...body };
      const warnings = checkSettings(services, settings);
      return { id: competitions.create(settings, (id) => competitors.teamsOf(id).length > 0).id, settings, warnings };
    },
    getCompetitionSettings: ({ id }) => ({ id, settings: competitions.get(id).settings, warnings: [] }),
    updateCompetition({ id, body }) {
      const settings = { ...competitions.get(id).settings, ...body };
      const warnings = checkSettings(services, settings);
      competitions.update(id, settings);
      ladder.wake();
      return { id, settings, warnings };
    },
    deleteCompetition({ id }) {
      const competition = competitions.get(id);
      if (Object.values(competition.stages).some(({ run }) => runManager.activeRuns.has(run))) {
        throw new Refusal(409, "a stage is running; stop it first");
      }
      const teams = competitors.teamsOf(id);
      state.transaction(() => {
        for (const { run } of competitions.stagesOf(competition)) runs.put({ ...run, partOf: undefined });
        for (const team of teams) competitors.revoke(team.id);
        competitions.delete(id);
      });
      for (const team of teams) lobby.disconnect(team.id, "bad-token", "the organiser has deleted the competition");
      ladder.wake();
    },
    async exportPractice({ id }) {
      const { name, practice } = competitions.get(id).settings;
      const body = await workers.call(
        "zipScenarios",
        practice.map((each) => scenarios.get(each)),
      );
      return { name: `${fileStem(name)}-practice.zip`, mediaType: "application/zip", body };
    },
    getLadder({ id, caller }) {
      const competition = competitions.get(id);
      const lineup = ladder.lineupOf(competition);
      const batches = ladder.batchesOf(id, lineup);
      const { houseAgents } = describeSettings(services, competition.settings);
      return {
        state: ladder.stateOf(competition),
        error: (caller.role === "organiser" && batches.findLast(({ error }) => error)?.error) || null,
        rows: ladderRows(batches, lineup, houseAgents, "id" in caller ? caller.id : null),
      };
    },
    listLadderSessions({ id, caller, query }) {
      const lineup = ladder.lineupOf(competitions.get(id));
      const team = "id" in caller ? caller.id : query.team;
      if (team === undefined) throw new Refusal(400, "say whose sessions to list, with ?team=ID");
      return ladderSessionPage(ladder.batchesOf(id, lineup), lineup, team, query);
    },
  };
}
