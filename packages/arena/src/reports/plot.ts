// Pictures of a run, drawn by the web app's chart code, which the build puts in dist/plot.js.

import { pathToFileURL } from "node:url";
import { bidByName } from "@arena/domain";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { harmlessLine } from "@arena/text/terminal";
import { type RunReader, storedSession } from "../store/reader.ts";
import { resultsOf, type StandingsView } from "./standings.ts";
import { turnsOf, utilitiesBySeat } from "./turns.ts";

/** What packages/web/src/plot/main.ts exports. */
interface Charts {
  plotStandings(standings: readonly object[], rankBy: string): string;
  plotSession(session: object): string;
}

const loadCharts = (): Promise<Charts> => import(pathToFileURL(installedPath("dist/plot.js")).href);

/** XML cannot hold control characters, so they are spelled out. */
const withPlainName = <T extends { agent: string }>(row: T): T => ({ ...row, agent: harmlessLine(row.agent) });

export async function standingsSvg(run: RunReader, view: StandingsView): Promise<string> {
  const { standings, rankBy } = resultsOf(run, view);
  if (standings.length === 0) throw new InputError(`the run in ${run.folder} has no results to plot yet`);
  return (await loadCharts()).plotStandings(standings.map(withPlainName), rankBy);
}

export async function sessionSvg(run: RunReader, index: number): Promise<string> {
  const { result, trace } = storedSession(run, index);
  const spec = run.schedule.at(index);
  const { domain } = spec.scenario;
  const seats = spec.seats.map(({ agent, role, profile }) =>
    withPlainName({ agent, role, profile: profile?.profile ?? null }),
  );
  const turns = Array.from(turnsOf(spec, trace), (turn) => ({ ...turn, utilities: utilitiesBySeat(spec, turn.bid) }));
  const agreement = result.agreement && bidByName(domain, result.agreement);
  return (await loadCharts()).plotSession({ domain, seats, turns, agreement, time: result.time });
}
