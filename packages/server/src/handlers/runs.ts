import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ruleFacts } from "@arena/core/plan/facts";
import { scheduleOf } from "@arena/core/plan/schedule";
import { withRuleDefaults } from "@arena/core/settings/rules";
import { fileStem } from "@arena/scenario-files/writer";
import type { Reply, Run } from "../contract/types.ts";
import type { Caller, Viewing } from "../http/authorizer.ts";
import type { Handlers } from "../http/handler.ts";
import { found } from "../refusal.ts";
import { Planner } from "../runs/planning.ts";
import type { Conductor } from "../runs/run-manager.ts";
import type { RunRecord } from "../runs/runs.ts";
import type { Services } from "../services.ts";

type Routes = Extract<
  keyof Handlers,
  `${string}${"Run" | "Tournament"}${"" | "s"}` | "startSession" | "listPublished" | "getResults"
>;

const PROGRESS_MS = 500;
const ORGANISER: Caller = { role: "organiser" };

function describeRun({ conductor, runs }: Services, caller: Caller, { run, own }: Viewing): Run {
  const { id, name, kind, origin, status, error, facts } = run;
  const { createdAt, agents, scenarios, seed } = facts;
  const rules = facts.rules.map(withRuleDefaults);
  const performance = conductor.performances.get(id);
  const isOrganiser = caller.role === "organiser";
  const missing = (performance?.executor?.missing() ?? []).filter(
    ({ competitor }) => isOrganiser || (caller.role === "competitor" && competitor === caller.id),
  );
  return {
    ...{ id, name, kind, origin, createdAt, agents, scenarios, rules },
    settings: rules.flatMap(ruleFacts),
    status: performance ? "running" : status,
    error: isOrganiser && !performance ? error : null,
    published: runs.isPublished(id),
    view: own ? "own" : "full",
    sessions: { ...(performance?.counts ?? facts.counts), playing: performance?.executor?.playing ?? 0 },
    seed: own ? null : seed,
    missing: missing.map(({ agent, forfeitsAt }) => ({ agent, forfeitsAt })),
  };
}

export function runHandlers(services: Services): Pick<Handlers, Routes> {
  const { runs, conductor, gate, desk, persons } = services;
  const recordOf = async (id: string): Promise<RunRecord> => found(await runs.find(id), "run", id);
  const current = async (id: string): Promise<Run> =>
    describeRun(services, ORGANISER, { run: await recordOf(id), own: null });

  async function list(caller: Caller, wanted: (run: RunRecord) => boolean): Promise<Run[]> {
    const viewings = (await runs.all()).filter(wanted).flatMap((run) => gate.viewing(caller, run) ?? []);
    return viewings.map((viewing) => describeRun(services, caller, viewing));
  }

  async function start(...args: Parameters<Conductor["start"]>): Promise<Reply<"startSession">> {
    const { id, invitations, warnings } = await conductor.start(...args);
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
      await conductor.stop(await recordOf(id));
      return current(id);
    },
    async resumeRun({ id }) {
      await conductor.resume(await recordOf(id));
      return current(id);
    },
    async publishRun({ id, body }) {
      runs.publish((await recordOf(id)).id, body.published);
      return current(id);
    },
    async deleteRun({ id }) {
      const record = await recordOf(id);
      await runs.delete(conductor.performances.has(id) ? { ...record, status: "running" } : record);
      persons.forget(id);
    },
    async *watchRun({ id, caller, viewing: { own } }) {
      for (let told = ""; ; await setTimeout(PROGRESS_MS)) {
        const run = describeRun(services, caller, { run: await recordOf(id), own });
        const text = JSON.stringify(run);
        yield text === told ? null : { type: "progress", run };
        told = text;
        if (run.status !== "running") return;
      }
    },
    getResults: ({ id, viewing }) => desk.json("results", runs.folderOf(id), viewing.own),
    async exportRun({ id, query, viewing }) {
      const scratch = await mkdtemp(join(tmpdir(), "arena-export-"));
      const path = join(scratch, "export");
      try {
        const { name, mediaType } = await desk.call(
          "exportRun",
          runs.folderOf(id),
          query.format,
          path,
          viewing.run.name,
        );
        const body = (await open(path)).createReadStream();
        return { name: `${fileStem(viewing.run.name)}-${name}`, mediaType, body };
      } finally {
        // The open file outlives its name.
        await rm(scratch, { recursive: true, force: true });
      }
    },
  };
}
