import { createWriteStream, statSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type Fact, setupFacts, setupOf } from "@arena/core/plan/facts";
import { EXPORT_FORMATS, type ExportOptions, exportFiles } from "@arena/core/reports/exports";
import type { StandingsView } from "@arena/core/reports/standings";
import { standingsCsv } from "@arena/core/reports/standings-export";
import { partiesOf } from "@arena/core/session/spec";
import { tryLock } from "@arena/core/store/lock";
import { withRun } from "@arena/core/store/reader";
import { briefingFor } from "@arena/domain";
import { RUN_FILE } from "@arena/system/run-file";
import { InputError } from "@arena/text/errors";
import type {
  Briefing,
  OutcomeSpace,
  Results,
  Run,
  SessionEvent,
  SessionQuery,
  TeamStanding,
} from "../contract/types.ts";
import { Refusal } from "../refusal.ts";
import { namesAreMasked, SEES_EVERYTHING, seesAllSessions, type Viewer } from "../runs/viewer.ts";
import { hasUncertainty } from "../runs/views.ts";
import { type RunFacts, RunFile } from "./run-file.ts";
import { outcomeSpace } from "./scenario-tasks.ts";
import { zipped } from "./zipped.ts";

const MAX_OPEN = 16;
/** Windows cannot delete or move a folder with an open file, so one that is not being asked about is released. */
const IDLE_MS = 2000;

/** The most recently used is last. */
const open = new Map<string, { file: RunFile; identity: string; idle: NodeJS.Timeout }>();

export function closeRun(folder: string): void {
  clearTimeout(open.get(folder)?.idle);
  open.get(folder)?.file.close();
  open.delete(folder);
}

function fileIn(folder: string): RunFile {
  const stats = statSync(join(folder, RUN_FILE), { throwIfNoEntry: false });
  const identity = `${stats?.ino} ${stats?.birthtimeMs}`;
  if (open.get(folder)?.identity !== identity || open.get(folder)?.file.hasOutgrownPlan()) closeRun(folder);
  const file = open.get(folder)?.file ?? new RunFile(folder);
  const idle = open.get(folder)?.idle.refresh() ?? setTimeout(() => file.release(), IDLE_MS).unref();
  open.delete(folder);
  open.set(folder, { file, identity, idle });
  if (open.size > MAX_OPEN) closeRun(open.keys().next().value!);
  return file;
}

function isBeingWritten(folder: string): boolean {
  try {
    const unlock = tryLock(join(folder, "run.lock"));
    unlock?.();
    return unlock === null;
  } catch {
    // If the lock file cannot be created, no process can be writing the run either.
    return false;
  }
}

export function inspectRun(folder: string): { facts: RunFacts; status: Run["status"] } {
  const facts = fileIn(folder).facts();
  const complete = facts.counts.played === facts.counts.total;
  return { facts, status: complete ? "finished" : isBeingWritten(folder) ? "running" : "stopped" };
}

/**
 * The mean of one session is that session's score, so a competitor sees it only where the session would show it.
 * The sessions of the `disqualified` agents count for nobody.
 */
export function results(folder: string, viewer: Viewer, view: StandingsView, disqualified: readonly string[]): Results {
  // The difference between two views would give away single sessions.
  if (!seesAllSessions(viewer) && (view.without?.length || (view.rankBy ?? "score") !== "score"))
    throw new Refusal(403, "the standings can be ranked anew once the run's sessions are published");
  const file = fileIn(folder);
  const { folder: _, ...full } = file.standings({
    ...view,
    without: [...new Set([...(view.without ?? []), ...disqualified])],
  });
  const standings = full.standings.map(({ agent, sessions, score }) => ({ agent, sessions, score }));
  if (viewer.sees === "everything") return { standings, full };
  if (viewer.sees === "sessions") return { standings, full: { ...full, seed: "", notes: [] } };
  if (full.sessions.played < full.sessions.total) {
    // A named row that moves when a session ends would tell who sat in it.
    const masked = namesAreMasked(viewer, file.facts().rules);
    return { standings: file.stepped.rows().filter(({ agent }) => !masked || viewer.own.includes(agent)), full: null };
  }
  if (viewer.sees === "standings") {
    const published = full.standings.map(({ interval, rankRange }, place) => ({
      ...standings[place]!,
      interval,
      rankRange,
    }));
    return { standings: published, full: null };
  }
  const known = hasUncertainty(file.plan) ? [] : viewer.own;
  const shown = full.standings.map(({ agent, sessions, imputed }) => sessions - imputed > 1 || known.includes(agent));
  return { standings: standings.filter((_, place) => shown[place]), full: null };
}

type StageFigures = Pick<TeamStanding, "rankRange" | "score" | "interval" | "sessions" | "violations">;

export function stageStandings(folder: string, without: string[]): (StageFigures & { agent: string; rank: number })[] {
  return fileIn(folder)
    .standings({ without })
    .standings.map(({ agent, rank, rankRange, score, interval, sessions, violations }) => ({
      ...{ agent, rank, rankRange, score, interval, sessions },
      violations: Object.values(violations).reduce((a, b) => a + b, 0),
    }));
}

/** The standings' CSV of a stage, with the version of each team's entry, and a row for each team that is `absent`. */
export function stageCsv(
  folder: string,
  view: StandingsView,
  entries: Map<string, number | undefined>,
  absent: string[],
): string {
  return [
    ...standingsCsv(fileIn(folder).standings(view), { absent, columns: { entry: (agent) => entries.get(agent) } }),
  ].join("");
}

export function settings(folder: string): Fact[] {
  const file = fileIn(folder);
  return setupFacts(setupOf(file.plan, file.provenance()));
}

export function sessions(folder: string, query: SessionQuery, viewer: Viewer): ReturnType<RunFile["page"]> {
  return fileIn(folder).page(query, viewer);
}

export function session(folder: string, ...args: Parameters<RunFile["detail"]>): ReturnType<RunFile["detail"]> {
  return fileIn(folder).detail(...args);
}

export function turns(folder: string, ...args: Parameters<RunFile["turns"]>): ReturnType<RunFile["turns"]> {
  return fileIn(folder).turns(...args);
}

/** The same page as an event of a stream, already written as JSON. */
export function turnsEvent(...args: Parameters<typeof turns>): {
  json: string;
  count: number;
  total: number;
  ended: boolean;
} {
  const { from, turns: page, total, ended } = turns(...args);
  const event: SessionEvent = { type: "turns", from, turns: page };
  return { json: JSON.stringify(event), count: page.length, total, ended };
}

export function briefing(folder: string, seat: number): Briefing {
  const { scenario, seats } = fileIn(folder).schedule.at(0);
  return { scenario: scenario.name, ...briefingFor(scenario, seats[seat]!.profile) };
}

export function sessionSpace(folder: string, index: number, sample?: number): OutcomeSpace {
  const file = fileIn(folder);
  file.viewOf(index, SEES_EVERYTHING);
  const spec = file.schedule.at(index);
  const profiles = partiesOf(spec).map(({ profile }) => profile.profile);
  return outcomeSpace(spec.scenario.domain, profiles, sample);
}

/** Writes the export to `path`, and returns the download's file name and media type. */
export function exportRun(
  folder: string,
  wanted: string,
  path: string,
  options: ExportOptions,
): Promise<{ name: string; mediaType: string }> {
  const format = EXPORT_FORMATS.find((each) => each === wanted);
  if (!format) throw new InputError(`there is no format "${wanted}"; choose from ${EXPORT_FORMATS.join(", ")}`);
  return withRun(folder, async (run) => {
    run.freeze();
    const files = exportFiles(run, format, options);
    const archive = { name: `${format}.zip`, mediaType: "application/zip", chunks: zipped(files) };
    const { name, mediaType, chunks } = files.length > 1 ? archive : files[0]!;
    await pipeline(Readable.from(chunks), createWriteStream(path));
    return { name, mediaType };
  });
}
