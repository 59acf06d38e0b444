import { isDeepStrictEqual } from "node:util";
import type { Plan } from "@arena/core/plan/plan";
import { scheduleOf } from "@arena/core/plan/schedule";
import { factsOf, type RunResults, resultsOf, Standings, type StandingsView } from "@arena/core/reports/standings";
import { turnsOf } from "@arena/core/reports/turns";
import { checkEntered, isKept, totalWithout } from "@arena/core/reports/without";
import type { SessionResult } from "@arena/core/session/result";
import { RunReader } from "@arena/core/store/reader";
import type { ResponseBody, Run, SessionQuery, TurnView } from "../contract/types.ts";
import { found, Refusal } from "../refusal.ts";
import { standingMarker } from "../runs/standing-marks.ts";
import { seesAllSessions, type Viewer } from "../runs/viewer.ts";
import { SessionView } from "../runs/views.ts";
import { sessionSql } from "./session-sql.ts";
import { SteppedStandings } from "./stepped-standings.ts";

/** What a list of runs shows of one, so that listing opens no file. */
export interface RunFacts extends Pick<Run, "createdAt" | "agents" | "scenarios"> {
  readonly rules: Omit<Run["rules"][number], "protocolTitle">[];
  readonly seed: string;
  readonly counts: { total: number; played: number; aborted: number };
}

export function factsOfPlan(plan: Plan, createdAt: string): RunFacts {
  return {
    createdAt,
    agents: plan.entrants.map(({ name }) => name),
    scenarios: plan.scenarios.map(({ name }) => name),
    rules: plan.stages.map(({ rules }) => rules),
    seed: plan.seed,
    counts: { total: scheduleOf(plan).size, played: 0, aborted: 0 },
  };
}

/** One view's standings of a run that may still grow. */
interface Tally {
  readonly view: StandingsView;
  readonly standings: Standings;
  /** Every session below `next` has been added, and of those above it, these. */
  next: number;
  readonly above: Set<number>;
  reported?: { counts: RunFacts["counts"]; results: RunResults };
}

const newTally = (view: StandingsView): Tally => ({ view, standings: new Standings(view), next: 0, above: new Set() });

/** A run's file, with the queries that the API needs. */
export class RunFile extends RunReader {
  /** As of the last call of `standings` without a view. */
  readonly stepped = new SteppedStandings();
  private readonly usual = newTally({});
  /** The latest other view that was asked for. */
  private other: Tally | null = null;

  /** Closes the file until the next query, and keeps what has been tallied. */
  release(): void {
    this.database.release();
  }

  facts(): RunFacts {
    return { ...factsOfPlan(this.plan, this.provenance()[0]!.at), counts: this.counts() };
  }

  /** While the run grows, each session is read once. A complete run is read in order, to agree with `arena results`. */
  standings({ rankBy = "score", without = [] }: StandingsView = {}): RunResults {
    const view = { rankBy, without };
    checkEntered(this.plan, without);
    const isUsual = rankBy === "score" && without.length === 0;
    if (!isUsual && !isDeepStrictEqual(this.other?.view, view)) this.other = newTally(view);
    const tally = isUsual ? this.usual : this.other!;
    const counts = this.counts();
    if (!isDeepStrictEqual(tally.reported?.counts, counts))
      tally.reported = {
        counts,
        results: counts.played === counts.total ? resultsOf(this, view) : this.catchUp(tally),
      };
    return tally.reported!.results;
  }

  page(query: SessionQuery, viewer: Viewer): ResponseBody<"listSessions"> {
    const { where, order, values } = sessionSql(query, viewer, this.plan);
    const { offset = 0, limit = 50 } = query;
    const total = this.database.value<number>(`SELECT count(*) FROM sessions WHERE ${where}`, values)!;
    const sql = `SELECT session FROM sessions WHERE ${where} ORDER BY ${order} LIMIT ?2 OFFSET ?3`;
    const indexes = this.database.rows<[number]>(sql, values, limit, offset);
    return { total, rows: indexes.map(([index]) => this.viewOf(index, viewer).row(this.result(index))) };
  }

  /** A competitor may look at a session once it has `begun`, or is on disk. */
  detail(index: number, viewer: Viewer, begun: boolean): ResponseBody<"getSession"> {
    const view = this.viewOf(index, viewer);
    const stored = this.session(index);
    const limited = !seesAllSessions(viewer);
    if (limited && !stored && !begun) throw new Refusal(403, "you can see a session of yours once it has begun");
    const turns = limited ? this.turns(index, viewer, 0, 0).total : (stored?.result.turns ?? 0);
    return view.detail(stored, turns);
  }

  turns(index: number, viewer: Viewer, from: number, limit: number): ResponseBody<"getTurns"> {
    const view = this.viewOf(index, viewer);
    const stored = this.session(index);
    const turns: TurnView[] = [];
    const limited = !seesAllSessions(viewer);
    const spec = this.schedule.at(index);
    const mark = standingMarker(spec);
    let heard = 0;
    for (const played of stored ? turnsOf(spec, stored.trace) : []) {
      if (!limited && turns.length === limit) break;
      const turn = mark(played);
      if (view.hears(turn) && heard++ >= from && turns.length < limit) turns.push(view.turn(turn));
    }
    return { from, total: limited ? heard : (stored?.result.turns ?? 0), turns, ended: stored !== null };
  }

  viewOf(index: number, viewer: Viewer): SessionView {
    const view = new SessionView(
      found(index < this.schedule.size ? this.schedule.at(index) : null, "session", index),
      viewer,
    );
    if (!view.seated)
      throw new Refusal(403, "you have no seat in this session, and the run's sessions are not published");
    return view;
  }

  private result(index: number): SessionResult {
    return this.parseResult(this.database.value<string>("SELECT result FROM sessions WHERE session = ?", index)!);
  }

  private catchUp(tally: Tally): RunResults {
    const { standings, above, view } = tally;
    const { without = [] } = view;
    const sql = "SELECT session FROM sessions WHERE session >= ? AND ending != 'aborted' ORDER BY session";
    const indexes = this.database.rows<[number]>(sql, tally.next);
    const notesOf = this.notesInOrder(tally.next);
    for (const [index] of indexes) {
      if (!above.has(index)) {
        const result = this.result(index);
        standings.add(result, undefined, notesOf(index));
        if (tally === this.usual) this.stepped.add(result);
      }
      above.add(index);
      while (above.delete(tally.next)) tally.next++;
    }
    const aborted = this.database
      .rows<[number]>("SELECT session FROM sessions WHERE ending = 'aborted'")
      .filter(([index]) => without.length === 0 || isKept(this.result(index), without)).length;
    return standings.report(factsOf(this, { total: totalWithout(this, without), played: standings.played, aborted }));
  }
}
