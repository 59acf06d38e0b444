import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ruleFacts } from "@arena/core/plan/facts";
import { scheduleOf } from "@arena/core/plan/schedule";
import { withProtocolTitle } from "@arena/core/protocols/index";
import { withRuleDefaults } from "@arena/core/settings/rules";
import { fileStem } from "@arena/scenario-files/writer";
import type { ResponseBody, Run } from "../contract/types.ts";
import type { Caller, RunAccess } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import { found } from "../refusal.ts";
import { Planner } from "../runs/planning.ts";
import type { RunManager } from "../runs/run-manager.ts";
import type { RunRecord } from "../runs/runs.ts";
import type { Services } from "../services.ts";

type Routes = Extract<
  keyof Handlers,
  `${string}${"Run" | "Tournament"}${"" | "s"}` | "startSession" | "listPublished" | "getResults"
>;

const PROGRESS_MS = 500;
const ORGANISER: Caller = { role: "organiser" };

function describeRun({ runManager, runs }: Services, caller: Caller, { run, own }: RunAccess): Run {
  const { id, name, kind, origin, status, error, facts } = run;
  const { createdAt, agents, scenarios, seed } = facts;
  const rules = facts.rules.map(withRuleDefaults);
  const active = runManager.activeRuns.get(id);
  const isOrganiser = caller.role === "organiser";
  const missing = (active?.executor?.missing() ?? []).filter(
    ({ competitor }) => isOrganiser || (caller.role === "competitor" && competitor === caller.id),
  );
  return {
    ...{ id, name, kind, origin, createdAt, agents, scenarios, rules: rules.map(withProtocolTitle) },
    settings: rules.flatMap(ruleFacts),
    status: active ? "running" : status,
    error: isOrganiser && !active ? error : null,
    published: runs.isPublished(id),
    view: own ? "own" : "full",
    sessions: { ...(active?.counts ?? facts.counts), playing: active?.executor?.playing ?? 0 },
    seed: own ? null : seed,
    missing: missing.map(({ agent, forfeitsAt }) => ({ agent, forfeitsAt })),
  };
}

export function runHandlers(services: Services): Pick<Handlers, Routes> {
  const { runs, runManager, authorizer, workers, persons } = services;
  const recordOf = async (id: string): Promise<RunRecord> => found(await runs.find(id), "run", id);
  const current = async (id: string): Promise<Run> =>
    describeRun(services, ORGANISER, { run: await recordOf(id), own: null });

  async function list(caller: Caller, wanted: (run: RunRecord) => boolean): Promise<Run[]> {
    const viewings = (await runs.all()).filter(wanted).flatMap((run) => authorizer.viewing(caller, run) ?? []);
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
    listPublished: ({ caller }) => list(caller, ({ id }) => runs.isPublished(id)),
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
      runs.publish((await recordOf(id)).id, body.published);
      return current(id);
    },
    async deleteRun({ id }) {
      const record = await recordOf(id);
      await runs.delete(runManager.activeRuns.has(id) ? { ...record, status: "running" } : record);
      persons.forget(id);
    },
    async *watchRun({ id, caller, viewing: { own } }) {
      for (let lastSent = ""; ; await setTimeout(PROGRESS_MS)) {
        const run = describeRun(services, caller, { run: await recordOf(id), own });
        const text = JSON.stringify(run);
        yield text === lastSent ? null : { type: "progress", run };
        lastSent = text;
        if (run.status !== "running") return;
      }
    },
    getResults: ({ id, viewing }) => workers.json("results", runs.folderOf(id), viewing.own),
    async exportRun({ id, query, viewing }) {
      const scratch = await mkdtemp(join(tmpdir(), "arena-export-"));
      const path = join(scratch, "export");
      try {
        const { name, mediaType } = await workers.call(
          "exportRun",
          runs.folderOf(id),
          query.format,
          path,
          viewing.run.name,
        );
        const body = (await open(path)).createReadStream();
        return { name: `${fileStem(viewing.run.name)}-${name}`, mediaType, body };
      } finally {
        // The file is open already, so it can still be read after it is unlinked.
        await rm(scratch, { recursive: true, force: true });
      }
    },
  };
}
