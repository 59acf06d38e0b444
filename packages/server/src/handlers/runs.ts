import { setTimeout } from "node:timers/promises";
import { ruleFacts } from "@arena/core/plan/facts";
import { scheduleOf } from "@arena/core/plan/schedule";
import { withProtocolTitle } from "@arena/core/protocols/index";
import { withRuleDefaults } from "@arena/core/settings/rules";
import { fileStem } from "@arena/scenario-files/writer";
import { disqualifiedIn } from "../competitions/standings.ts";
import type { ResponseBody, Run } from "../contract/types.ts";
import type { Caller, RunAccess } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import { temporaryDownload } from "../http/temporary-download.ts";
import { found, Refusal } from "../refusal.ts";
import { Planner } from "../runs/planning.ts";
import { type RunManager, secondsLeft } from "../runs/run-manager.ts";
import type { RunRecord } from "../runs/runs.ts";
import { namesAreMasked, rulesForParties, SEES_EVERYTHING, seesAllSessions } from "../runs/viewer.ts";
import type { Services } from "../services.ts";

type Routes = Extract<
  keyof Handlers,
  `${string}${"Run" | "Tournament"}${"" | "s"}` | "startSession" | "listPublished" | "getResults" | "getRunSettings"
>;

const PROGRESS_MS = 500;
const ORGANISER: Caller = { role: "organiser" };

export function describeRun({ runManager, runs }: Services, caller: Caller, { run, viewer }: RunAccess): Run {
  const { id, name, kind, origin, status, error, facts } = run;
  const { createdAt, agents, scenarios, seed } = facts;
  const { own, sees } = viewer;
  const rules = facts.rules
    .map(withRuleDefaults)
    .map((each) => (seesAllSessions(viewer) ? each : rulesForParties(each)));
  const active = runManager.activeRuns.get(id);
  const isOrganiser = caller.role === "organiser";
  const missing = (active?.executor?.missing() ?? []).filter(
    ({ competitor }) => isOrganiser || (caller.role === "competitor" && competitor === caller.id),
  );
  const publication = runs.publicationOf(id);
  return {
    ...{ id, name, kind, origin, createdAt, publication, rules: rules.map(withProtocolTitle) },
    agents: namesAreMasked(viewer, rules) ? [...own] : agents,
    scenarios: own.length > 0 || seesAllSessions(viewer) ? scenarios : [],
    competition: run.partOf && run.partOf.kind !== "study" ? run.partOf.id : null,
    secondsLeft: active ? secondsLeft(active) : null,
    settings: rules.flatMap(ruleFacts),
    status: active ? "running" : status,
    error: isOrganiser && !active ? error : null,
    published: publication !== null,
    view: sees === "everything" ? "full" : (sees ?? "own"),
    own: [...own],
    sessions: { ...(active?.counts ?? facts.counts), playing: active?.executor?.playing ?? 0 },
    seed: sees === "everything" ? seed : null,
    missing: missing.map(({ agent, forfeitsAt }) => ({ agent, forfeitsAt })),
  };
}

export function runHandlers(services: Services): Pick<Handlers, Routes> {
  const { runs, runManager, authorizer, workers, persons, competitions, competitors, ladder } = services;
  const recordOf = async (id: string): Promise<RunRecord> => found(await runs.find(id), "run", id);
  const current = async (id: string): Promise<Run> =>
    describeRun(services, ORGANISER, { run: await recordOf(id), viewer: SEES_EVERYTHING });

  async function list(caller: Caller, wanted: (run: RunRecord) => boolean): Promise<Run[]> {
    // A study and a ladder have many small runs, which their own pages list.
    const isListed = ({ id, partOf }: RunRecord): boolean =>
      !partOf || partOf.kind === "stage" || !!runs.publicationOf(id);
    const listed = (await runs.all()).filter((run) => wanted(run) && isListed(run));
    const viewings = listed.flatMap((run) => authorizer.viewing(caller, run) ?? []);
    return viewings.map((viewing) => describeRun(services, caller, viewing));
  }

  async function start(...args: Parameters<RunManager["start"]>): Promise<ResponseBody<"startSession">> {
    const { id, invitations, warnings } = await runManager.start(...args);
    return { run: await current(id), invitations, warnings };
  }

  return {
    listRuns: ({ caller }) => list(caller, () => true),
    listSessionRuns: ({ caller }) => list(caller, ({ kind }) => kind === "session"),
    listTournaments: ({ caller }) => list(caller, ({ kind }) => kind === "tournament"),
    listPublished: ({ caller }) => list(caller, ({ id }) => runs.publicationOf(id) !== null),
    getRun: ({ caller, viewing }) => describeRun(services, caller, viewing),
    startSession: ({ body }) => start("session", new Planner(services).session(body), body),
    startTournament: ({ body }) => start("tournament", new Planner(services).tournament(body), body),
    planTournament({ body }) {
      const { plan, warnings } = new Planner(services).tournament(body);
      return { sessions: scheduleOf(plan).size, agents: plan.entrants.map(({ name }) => name), warnings };
    },
    async stopRun({ id }) {
      await runManager.stop(await recordOf(id));
      return current(id);
    },
    async resumeRun({ id }) {
      await runManager.resume(await recordOf(id));
      return current(id);
    },
    async publishRun({ id, body }) {
      runs.publish((await recordOf(id)).id, body.published ? (body.level ?? "everything") : null);
      return current(id);
    },
    async deleteRun({ id }) {
      const record = await recordOf(id);
      await runs.delete(runManager.activeRuns.has(id) ? { ...record, status: "running" } : record);
      persons.forget(id);
      ladder.wake();
    },
    async *watchRun({ id, caller, viewing: { viewer } }) {
      for (let lastSent = ""; ; await setTimeout(PROGRESS_MS)) {
        const run = describeRun(services, caller, { run: await recordOf(id), viewer });
        const text = JSON.stringify({ ...run, secondsLeft: null });
        yield text === lastSent ? null : { type: "progress", run };
        lastSent = text;
        if (run.status !== "running") return;
      }
    },
    getResults({ id, query, viewing: { run, viewer } }) {
      // The few names in one of the ladder's runs would undo its aliases.
      if (run.partOf?.kind === "ladder" && !viewer.sees)
        throw new Refusal(403, "the competition's ladder has these results");
      const disqualified = disqualifiedIn(services, competitions.stageOf(run)?.teams ?? []);
      return workers.json("results", runs.folderOf(id), viewer, query, disqualified);
    },
    getRunSettings: ({ id }) => workers.json("settings", runs.folderOf(id)),
    async exportRun({ id, caller, query: { format, ...view }, viewing: { run, viewer } }) {
      if (viewer.sees !== "everything") {
        throw new Refusal(403, "an export holds the seed or error text, so it needs everything to be published");
      }
      const stage = competitions.stageOf(run);
      if (stage && format === "standings") {
        const entries = new Map(stage.teams.map(({ agent, entry }) => [agent, entry?.version]));
        const invited =
          stage.stage === "qualifier" && caller.role === "organiser" ? competitors.teamsOf(run.partOf!.id) : [];
        const absent = invited
          .filter((team) => !stage.teams.some((each) => each.team === team.id))
          .map(({ name }) => name);
        const body = await workers.call("stageCsv", runs.folderOf(id), view, entries, absent);
        return { name: `${fileStem(run.name)}-standings.csv`, mediaType: "text/csv", body };
      }
      return temporaryDownload(async (path) => {
        const { name, mediaType } = await workers.call("exportRun", runs.folderOf(id), format, path, {
          ...view,
          title: run.name,
        });
        return { name: `${fileStem(run.name)}-${name}`, mediaType };
      });
    },
  };
}
