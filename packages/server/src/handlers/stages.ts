import { fileStem } from "@arena/scenario-files/writer";
import type { CompetitionRecord, StartedStage } from "../competitions/competitions.ts";
import { describeSettings } from "../competitions/planning.ts";
import { describeNextStage, startStage } from "../competitions/stages.ts";
import { sheetFile, standingRows, standingsCsv } from "../competitions/standings.ts";
import type { Competition, StageName } from "../contract/types.ts";
import type { Caller } from "../http/authorizer.ts";
import type { Download, Handlers } from "../http/handler.ts";
import { temporaryDownload } from "../http/temporary-download.ts";
import { uploadsIn } from "../library/uploads.ts";
import { Refusal } from "../refusal.ts";
import { SEES_EVERYTHING } from "../runs/viewer.ts";
import type { Services } from "../services.ts";
import { summaryOf } from "./competitions.ts";
import { describeRun } from "./runs.ts";

type Routes =
  `${"get" | "publish" | "export"}Competition` | "planStage" | "startStage" | "getStandings" | "clearUploads";

const PODIUM = 3;

/** The routes for a competition's stages and what comes of them. */
export function stageHandlers(services: Services): Pick<Handlers, Routes> {
  const { competitions, competitors, submissions, scenarios, studies, runs, runManager, uploads, workers } = services;

  /** The public gets no unfinished standings, from which it could work out single sessions. */
  const maySeeStandings = (caller: Caller, { run }: StartedStage): boolean =>
    caller.role === "organiser" || (run.status === "finished" && runs.publicationOf(run.id) !== null);

  /** The stage that is named, or else the qualifier with the final once that has finished. */
  function stagesFor(caller: Caller, competition: CompetitionRecord, named?: StageName): StartedStage[] {
    const visible = competitions.stagesOf(competition).filter((each) => maySeeStandings(caller, each));
    const chosen = visible.filter(({ stage, run }) =>
      named ? stage === named : stage !== "final" || run.status === "finished",
    );
    if (chosen.length > 0) return chosen;
    if (caller.role === "organiser") throw new Refusal(404, `the ${named ?? "qualifier"} has not been started`);
    throw new Refusal(403, "you can see the standings once the organiser has published them");
  }

  async function winnersOf(caller: Caller, competition: CompetitionRecord): Promise<Competition["winners"]> {
    const last = competitions.isOver(competition) ? competitions.stagesOf(competition).at(-1) : undefined;
    if (last?.run.status !== "finished" || !maySeeStandings(caller, last)) return [];
    const rows = await standingRows(services, competition, [last]);
    return rows.flatMap(({ rank, name }) => (rank !== null && rank <= PODIUM ? { rank, team: name } : []));
  }

  async function describe(caller: Caller, competition: CompetitionRecord): Promise<Competition> {
    const { description, practice, finalists } = competition.settings;
    const team = "id" in caller ? competitors.get(caller.id) : undefined;
    const own = team?.competition === competition.id ? team : undefined;
    const summary = summaryOf(services, competition);
    return {
      ...{ ...summary, description, finalists, ...describeSettings(services, competition.settings) },
      deadline: own?.deadline ?? summary.deadline,
      practice: practice.map((id) => scenarios.get(id).scenario.name),
      entriesClosed: own ? competitions.whyClosed(own) : null,
      stages: competitions.stagesOf(competition).map(({ stage, run, teams }) => {
        const { status, error, sessions, secondsLeft, publication } = describeRun(services, caller, {
          run,
          viewer: SEES_EVERYTHING,
        });
        const open = caller.role === "organiser" || publication !== null;
        return {
          stage,
          run: open ? run.id : null,
          status,
          error,
          sessions,
          secondsLeft,
          publication,
          teams: teams.length,
        };
      }),
      winners: await winnersOf(caller, competition),
    };
  }

  /** The current entries, or those that a stage froze. */
  function entriesZip(competition: CompetitionRecord, stage: StartedStage | undefined): Promise<Download> {
    const teams = competitors.teamsOf(competition.id).map((team) => ({
      team,
      entry: stage ? stage.teams.find((each) => each.team === team.id)?.entry : team.entry,
    }));
    const rows = teams.map(({ team, entry }) => {
      const submittedAt = entry && submissions.of(team.id)[entry.version - 1]?.submittedAt;
      return [team.name, team.id, team.contact, entry?.version, submittedAt, entry?.hash];
    });
    const sheet = sheetFile([["team", "id", "contact", "entry", "submittedAt", "hash"], ...rows]);
    const entries = teams.flatMap(({ team, entry }) =>
      entry ? { team: team.id, folder: uploads.folderOf(entry.code) } : [],
    );
    return temporaryDownload(async (path) => {
      await workers.call("exportEntries", entries, sheet, path);
      return { name: "entries.zip", mediaType: "application/zip" };
    });
  }

  async function standingsFile(competition: CompetitionRecord, stages: readonly StartedStage[]): Promise<Download> {
    const qualifier = competitions.stagesOf(competition).filter(({ stage }) => stage === "qualifier");
    const body = standingsCsv(
      await standingRows(services, competition, stages),
      await standingRows(services, competition, qualifier),
    );
    return { name: "standings.csv", mediaType: "text/csv", body };
  }

  return {
    getCompetition: ({ id, caller }) => describe(caller, competitions.get(id)),
    planStage: ({ id }) => describeNextStage(services, competitions.get(id)),
    async startStage({ id, body, caller }) {
      const started = await startStage(services, id, body.stage);
      const run = describeRun(services, caller, { run: runs.get(started.id)!, viewer: SEES_EVERYTHING });
      return { run, invitations: [], warnings: started.warnings };
    },
    async getStandings({ id, caller, query }) {
      const competition = competitions.get(id);
      const rows = await standingRows(services, competition, stagesFor(caller, competition, query.stage));
      const isOwn = (team: string | undefined): boolean => "id" in caller && caller.id === team;
      // Who sent nothing or was disqualified is between the organiser and that team.
      const shown = rows.filter(({ remark, team }) => !remark || caller.role === "organiser" || isOwn(team?.id));
      return shown.map(({ team, ...row }) => ({ ...row, own: isOwn(team?.id) }));
    },
    publishCompetition({ id, caller, body: { level } }) {
      const competition = competitions.get(id);
      const stages = competitions
        .stagesOf(competition)
        .filter(({ run }) => level === null || run.status === "finished");
      if (level && stages.length === 0)
        throw new Refusal(409, "no stage has finished yet, so there is nothing to publish");
      for (const { run } of stages) runs.publish(run.id, level);
      return describe(caller, competition);
    },
    async exportCompetition({ id, caller, query: { format, stage } }) {
      const competition = competitions.get(id);
      const file = await (format === "entries"
        ? entriesZip(competition, stage && stagesFor(caller, competition, stage)[0])
        : standingsFile(competition, stagesFor(caller, competition, stage)));
      return { ...file, name: [fileStem(competition.settings.name), stage ?? [], file.name].flat().join("-") };
    },
    async clearUploads({ id }) {
      const frozen = competitions.stagesOf(competitions.get(id)).map(({ run }) => run);
      const unfinished = runs.own().filter(({ status }) => status !== "finished");
      const starting = [...runManager.activeRuns.values()].map(({ record }) => record);
      const needed = new Set([
        ...[...frozen, ...unfinished, ...starting].flatMap((run) => run.uploads ?? []),
        ...studies.all().flatMap(({ planned }) => uploadsIn(planned.plan)),
      ]);
      let cleared = 0;
      for (const team of competitors.teamsOf(id))
        cleared += await submissions.clearReplaced(team, ({ folder }) => needed.has(folder));
      return { cleared };
    },
  };
}
