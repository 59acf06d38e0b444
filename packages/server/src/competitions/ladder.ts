import { availableParallelism } from "node:os";
import { scheduleOf } from "@arena/core/plan/schedule";
import type { AgentSetting } from "@arena/core/settings/run-settings";
import { hashOf } from "@arena/system/hash";
import { log } from "@arena/system/log";
import { messageOf } from "@arena/text/errors";
import type { LadderTable } from "../contract/types.ts";
import type { CompetitorRecord } from "../library/competitors.ts";
import type { Submissions } from "../library/submissions.ts";
import { type Library, type Planned, Planner } from "../runs/planning.ts";
import { generateId, type RunManager } from "../runs/run-manager.ts";
import type { Runs } from "../runs/runs.ts";
import type { RecordTable, State } from "../state.ts";
import type { LadderSession } from "../workers/competition-tasks.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { type CompetitionRecord, type Competitions, playsItsEntry } from "./competitions.ts";
import { type Key, Meetings, type Scheduled } from "./ladder-schedule.ts";
import { planGroups, rulesOf } from "./planning.ts";
import type { Rechecks } from "./rechecks.ts";

/** About how many sessions a team plays before it is the next one's turn. */
const BATCH_SESSIONS = 24;
/** Under a deadline in rounds, a practice session ends after this long, so that a slow agent holds nobody up. */
const SESSION_SECONDS = 60;
export const LADDER_JOBS = Math.max(availableParallelism() - 1, 1);

/** One small run, in which an entry meets a few opponents. Its id is that of the run. */
export interface Batch extends Scheduled {
  readonly id: string;
  readonly competition: string;
  /** Changes with the rules and the practice scenarios. */
  readonly signature: string;
  /** By entrant. A mediator has none. */
  readonly keys: readonly (Key | null)[];
  /** Null until it has been played. */
  readonly sessions: readonly LadderSession[] | null;
  /** For how long it has played. */
  readonly seconds: number;
  readonly error?: string;
}

interface LadderDependencies extends Library {
  readonly competitions: Competitions;
  readonly submissions: Submissions;
  readonly rechecks: Rechecks;
  readonly runs: Runs;
  readonly runManager: RunManager;
  readonly workers: WorkerPool;
}

/** What is on one competition's ladder now. */
export interface Lineup {
  readonly signature: string;
  readonly teams: ReadonlyMap<Key, CompetitorRecord>;
  readonly house: ReadonlyMap<Key, AgentSetting>;
}

const isOn = ({ teams, house }: Lineup, key: Key): boolean => teams.has(key) || house.has(key);

/** The practice ladders of all competitions. In the background, it makes the rechecks that are due, and then plays one batch at a time. */
export class Ladder {
  private readonly batches: RecordTable<Batch>;
  /** By team: its place in the queue. It is when its last batch ended plus how long that took, so a slow team waits longer. */
  private readonly due = new Map<string, number>();
  private current: Batch | null = null;
  private working: Promise<void> | null = null;
  private rechecking = false;
  private woken = false;
  private closed = false;

  constructor(
    state: State,
    private readonly dependencies: LadderDependencies,
  ) {
    this.batches = state.table("ladder");
    // A restart tries the failed batches again.
    for (const batch of this.batches.all()) if (batch.error) this.batches.put({ ...batch, signature: "" });
  }

  /** Call it when there may be something new to play, or a reason to stop. */
  wake(): void {
    const { current, dependencies } = this;
    if (current && (this.stageIsPlaying() || !this.isWorthPlaying(current) || dependencies.rechecks.next())) {
      dependencies.runManager.activeRuns.get(current.id)?.stop.abort();
    }
    this.woken = true;
    this.working ??= this.work();
  }

  /** The run manager stops the batch that is playing. */
  close(): Promise<void> | null {
    this.closed = true;
    return this.working;
  }

  lineupOf({ id, settings }: CompetitionRecord): Lineup {
    const { competitors, scenarios, rechecks } = this.dependencies;
    const teams = competitors.teamsOf(id).filter((team) => playsItsEntry(team) && !rechecks.isUnplayable(team));
    const practice = settings.practice.map((each) => [each, scenarios.find(each)?.revision]);
    return {
      signature: hashOf(JSON.stringify([settings.rules, practice])),
      teams: new Map(teams.map((team) => [`${team.id}/${team.entry!.version}`, team])),
      house: new Map(settings.houseAgents.map((agent) => [JSON.stringify(agent), agent])),
    };
  }

  /** Those that were played under the present rules and scenarios, oldest first. */
  batchesOf(competition: string, { signature }: Lineup): Batch[] {
    return this.batches.all().filter((batch) => batch.competition === competition && batch.signature === signature);
  }

  stateOf(competition: CompetitionRecord): LadderTable["state"] {
    if (!this.isEnabled(competition)) return "off";
    if (this.mustWait() || this.rechecking) return "waiting";
    return this.working ? "playing" : "idle";
  }

  private isEnabled(competition: CompetitionRecord): boolean {
    const { practice, ladderSessions } = competition.settings;
    return practice.length > 0 && ladderSessions > 0 && !this.dependencies.competitions.isOver(competition);
  }

  private stageIsPlaying(): boolean {
    return [...this.dependencies.runManager.activeRuns.values()].some(({ record }) => record.partOf?.kind === "stage");
  }

  private mustWait(): boolean {
    return this.stageIsPlaying() || this.dependencies.submissions.checking.size > 0;
  }

  private isWorthPlaying(batch: Batch): boolean {
    const competition = this.dependencies.competitions.find(batch.competition);
    return !!competition && this.isEnabled(competition) && !this.isStale(batch, this.lineupOf(competition));
  }

  private isStale({ signature, challenger, groups }: Batch, lineup: Lineup | undefined): boolean {
    if (signature !== lineup?.signature || !isOn(lineup, challenger)) return true;
    return !groups.some((group) => group.every((key) => isOn(lineup, key)));
  }

  private async work(): Promise<void> {
    // Whoever woke the ladder finishes its own change first.
    await Promise.resolve();
    try {
      while (this.woken && !this.closed) {
        this.woken = false;
        await this.deleteStale();
        if (!this.closed && (await this.step())) this.woken = true;
      }
    } catch (error) {
      if (!this.closed) log.error({ err: error }, "the practice ladder has paused after a failure");
    }
    this.working = null;
  }

  /** Resolves with false if there was nothing to do. */
  private async step(): Promise<boolean> {
    const { rechecks } = this.dependencies;
    const team = rechecks.next();
    if (team) {
      this.rechecking = true;
      await rechecks.check(team).finally(() => {
        this.rechecking = false;
      });
      return true;
    }
    const next = this.mustWait() ? null : this.next();
    if (next) await this.play(next.batch, next.planned);
    return next !== null;
  }

  private async deleteStale(): Promise<void> {
    const { competitions, runs, runManager } = this.dependencies;
    const lineups = new Map(competitions.all().map((each) => [each.id, this.lineupOf(each)]));
    for (const batch of this.batches.all()) {
      const run = runs.get(batch.id);
      // The server stopped before the run was stored, or the organiser has deleted it.
      const isLost = !run && !batch.error;
      if (runManager.activeRuns.has(batch.id) || !(isLost || this.isStale(batch, lineups.get(batch.competition))))
        continue;
      if (run) await runs.delete({ ...run, status: "stopped" });
      this.batches.delete(batch.id);
    }
  }

  /** A batch that was interrupted, or else a new one for the team that is due first. */
  private next(): { batch: Batch; planned?: Planned } | null {
    const interrupted = this.batches.all().find((batch) => !batch.sessions && this.isWorthPlaying(batch));
    if (interrupted) return { batch: interrupted };
    const enabled = this.dependencies.competitions.all().filter((each) => this.isEnabled(each));
    const dueOf = ({ team }: Candidate): number => this.due.get(team.id) ?? 0;
    const candidates = enabled.flatMap((each) => this.candidatesIn(each)).sort((a, b) => dueOf(a) - dueOf(b));
    for (const { competition, lineup, meetings, challenger } of candidates) {
      const groups = meetings.nextGroups(challenger);
      if (groups.length === 0) continue;
      const agentOf = (key: Key): AgentSetting => lineup.teams.get(key)?.id ?? lineup.house.get(key)!;
      const planned = this.plan(
        competition,
        groups.map((group) => [challenger, ...group].map(agentOf)),
      );
      const keys = planned.plan.entrants.map((): Key | null => null);
      for (const [i, { agents }] of planned.plan.stages.entries()) {
        for (const [at, entrant] of agents[0]!.entries()) keys[entrant] = [challenger, ...groups[i]!][at]!;
      }
      const { signature } = lineup;
      const batch = { id: generateId(), competition: competition.id, signature, challenger, groups, keys };
      return { batch: this.batches.put({ ...batch, sessions: null, seconds: 0 }), planned };
    }
    return null;
  }

  private candidatesIn(competition: CompetitionRecord): Candidate[] {
    const lineup = this.lineupOf(competition);
    const { parties } = rulesOf(competition.settings);
    const anyGroup = Array.from({ length: parties }, (_, i) => ({ agent: "hardliner", name: `${i}` }));
    let groupSessions: number;
    try {
      groupSessions = scheduleOf(this.plan(competition, [anyGroup]).plan).size;
    } catch (error) {
      // An edit has left a practice scenario with too few profiles. The other competitions go on.
      log.warn({ competition: competition.id, err: error }, "a practice ladder cannot be planned");
      return [];
    }
    const inGroups = (sessions: number): number => Math.max(Math.floor(sessions / groupSessions), 1);
    const field = {
      ...{ house: [...lineup.house.keys()], entries: [...lineup.teams.keys()], opponents: parties - 1 },
      ...{ maxGroups: inGroups(competition.settings.ladderSessions), batchGroups: inGroups(BATCH_SESSIONS) },
    };
    const meetings = new Meetings(field, this.batchesOf(competition.id, lineup));
    return [...lineup.teams].map(([challenger, team]) => ({ competition, lineup, meetings, challenger, team }));
  }

  private plan({ settings }: CompetitionRecord, groups: readonly (readonly AgentSetting[])[]): Planned {
    const once = { repeats: 1, selfPlay: false, shuffle: false, seed: undefined };
    const planned = planGroups(new Planner(this.dependencies), settings, settings.practice, groups, once);
    // This also replaces the hidden time limit, which a team could otherwise measure.
    const stages = planned.plan.stages.map(({ rules, ...stage }) => {
      return { ...stage, rules: { ...rules, timeLimit: "rounds" in rules.deadline ? SESSION_SECONDS : null } };
    });
    return { ...planned, plan: { ...planned.plan, stages } };
  }

  /** Without `planned`, it resumes the batch's run. */
  private async play(batch: Batch, planned?: Planned): Promise<void> {
    const { runs, runManager, workers } = this.dependencies;
    const { id, competition, challenger } = batch;
    const began = performance.now();
    let error: string | undefined;
    this.current = batch;
    try {
      const partOf = { kind: "ladder", id: competition } as const;
      if (planned)
        await runManager.start("tournament", planned, { name: "Practice", jobs: LADDER_JOBS }, { id, partOf });
      else await runManager.resume(runs.get(id)!);
      await runManager.activeRuns.get(id)?.done;
      error = runs.get(id)?.error ?? undefined;
    } catch (failure) {
      error = messageOf(failure);
    }
    this.current = null;
    if (this.closed) return;
    const took = performance.now() - began;
    this.due.set(challenger.split("/")[0]!, performance.now() + took);
    const finished = runs.get(id)?.status === "finished";
    const sessions = finished ? await workers.call("ladderSessions", runs.folderOf(id)) : error ? [] : null;
    this.batches.put({ ...batch, sessions, error, seconds: batch.seconds + took / 1000 });
  }
}

/** An entry that may have opponents left to meet. */
interface Candidate {
  readonly competition: CompetitionRecord;
  readonly lineup: Lineup;
  readonly meetings: Meetings;
  readonly challenger: Key;
  readonly team: CompetitorRecord;
}
