// Plans and starts a competition's qualifier and final.
import { scheduleOf } from "@arena/core/plan/schedule";
import { defaultJobs } from "@arena/core/run/lifecycle";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { StageName, StagePlan } from "../contract/types.ts";
import type { CompetitorRecord } from "../library/competitors.ts";
import { Refusal } from "../refusal.ts";
import { type Planned, Planner } from "../runs/planning.ts";
import { generateId } from "../runs/run-manager.ts";
import type { Services } from "../services.ts";
import { type CompetitionRecord, isEligible, playsItsEntry } from "./competitions.ts";
import { LADDER_JOBS } from "./ladder.ts";
import { planGroups, rulesOf } from "./planning.ts";
import { standingRows } from "./standings.ts";

/** What a session with a deadline in rounds is taken to cost one core, before any has been timed. */
const GUESSED_SECONDS = 0.5;

/** Who may play a stage, and which of them will. */
interface Field {
  readonly invited: readonly CompetitorRecord[];
  readonly teams: readonly CompetitorRecord[];
}

/** Null when every stage has been started. */
function nextStage({ competitions }: Services, competition: CompetitionRecord): StageName | null {
  if (competitions.isOver(competition)) return null;
  return competitions.stagesOf(competition).length === 0 ? "qualifier" : "final";
}

/** The best of the qualifier. Teams that tie for the last place all go through. */
async function finalistsOf(services: Services, competition: CompetitionRecord): Promise<string[]> {
  const [qualifier] = services.competitions.stagesOf(competition);
  if (qualifier?.run.status !== "finished") throw new InputError("the qualifier has not finished yet");
  const rows = (await standingRows(services, competition, [qualifier])).filter(
    ({ team, rank }) => rank && isEligible(team!),
  );
  const lastRank = rows[competition.settings.finalists - 1]?.rank ?? Number.POSITIVE_INFINITY;
  return rows.filter(({ rank }) => rank! <= lastRank).map(({ team }) => team!.id);
}

/** `finalists` is null for the qualifier. It awaits nothing, so no entry can change between the plan and its record. */
function plan(services: Services, competition: CompetitionRecord, finalists: string[] | null): Planned & Field {
  const { competitors, lobby, submissions, rechecks } = services;
  const { id, settings } = competition;
  const invited = competitors.teamsOf(id).filter((team) => isEligible(team) && (finalists?.includes(team.id) ?? true));
  const connects = ({ id, mode }: CompetitorRecord): boolean =>
    mode === "remote" || (mode === "any" && (!!finalists || lobby.present(id) > 0));
  const teams = invited.filter((team) => (team.entry || connects(team)) && !rechecks.isUnplayable(team));
  const checking = invited.filter((team) => submissions.checking.has(team.id)).length;
  const due = rechecks.dueIn(competition).filter((team) => invited.includes(team)).length;
  const scenarios = finalists && settings.final.length > 0 ? settings.final : settings.qualifier;
  const agents = [...teams.map((team) => team.id), ...(settings.houseInStages ? settings.houseAgents : [])];
  const { parties } = rulesOf(settings);
  if (scenarios.length === 0) throw new InputError("the qualifier has no scenarios; add some in the settings");
  if (checking > 0)
    throw new InputError(`${counted(checking, "submission is", "submissions are")} still being checked`);
  if (due > 0) throw new InputError(`${counted(due, "entry is", "entries are")} being checked under the new settings`);
  if (teams.length === 0 || agents.length < parties) {
    throw new InputError(
      `a session seats ${parties} agents, and ${counted(teams.length, "team has", "teams have")} an entry`,
    );
  }
  return { ...planGroups(new Planner(services), settings, scenarios, [agents]), invited, teams };
}

function warningsOn(
  services: Services,
  { id, settings }: CompetitionRecord,
  stage: StageName,
  { invited, teams }: Field,
): string[] {
  const { competitions, runs, submissions, rechecks } = services;
  const unplayable = invited.filter((team) => rechecks.isUnplayable(team));
  const failing = teams.filter((team) => playsItsEntry(team) && submissions.lastCheckOf(team).recheck);
  const namesOf = (some: readonly CompetitorRecord[]): string => some.map(({ name }) => name).join(", ");
  const left = invited.length - teams.length - unplayable.length;
  const open = invited.filter((team) => Date.parse(team.deadline ?? settings.deadline ?? "") > Date.now()).length;
  const [qualifier] = competitions.stagesOf(competitions.get(id));
  const known =
    qualifier && settings.final.length === 0 && (runs.publicationOf(qualifier.run.id) ?? "standings") !== "standings";
  return [
    left > 0 && `${counted(left, "team has", "teams have")} no entry, and will not play.`,
    unplayable.length > 0 && `Left out, since the entry cannot play under the new settings: ${namesOf(unplayable)}.`,
    failing.length > 0 && `Playing, although the entry fails its check under the new settings: ${namesOf(failing)}.`,
    open > 0 && `The deadline has not passed for ${counted(open, "team")}.`,
    stage === "final" &&
      teams.length > settings.finalists &&
      `A tie for the last place lets ${teams.length} teams through.`,
    known && "The final would play the qualifier's scenarios, which you have published.",
  ].filter((warning) => typeof warning === "string");
}

function estimate(
  services: Services,
  competition: CompetitionRecord,
  { plan }: Planned,
  sessions: number,
): Pick<StagePlan, "seconds" | "measured"> {
  const { ladder } = services;
  const timed = ladder
    .batchesOf(competition.id, ladder.lineupOf(competition))
    .filter((batch) => batch.sessions?.length);
  const [seconds, played] = timed.reduce(([a, b], batch) => [a + batch.seconds, b + batch.sessions!.length], [0, 0]);
  const { deadline } = plan.stages[0]!.rules;
  const each =
    played > 0 ? (seconds * LADDER_JOBS) / played : "seconds" in deadline ? deadline.seconds : GUESSED_SECONDS;
  return {
    seconds: Math.ceil((sessions * each) / (competition.settings.rules.jobs ?? defaultJobs(plan))),
    measured: played > 0,
  };
}

/** What starting the next stage would do. Null when there is none. */
export async function describeNextStage(services: Services, competition: CompetitionRecord): Promise<StagePlan | null> {
  const stage = nextStage(services, competition);
  if (!stage) return null;
  try {
    const planned = plan(services, competition, stage === "final" ? await finalistsOf(services, competition) : null);
    const sessions = scheduleOf(planned.plan).size;
    return {
      ...{ stage, problem: null, sessions, ...estimate(services, competition, planned, sessions) },
      teams: planned.teams.map(({ name }) => name),
      warnings: [...warningsOn(services, competition, stage, planned), ...planned.warnings],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { stage, problem: error.message, teams: [], sessions: 0, seconds: 0, measured: false, warnings: [] };
  }
}

/** Resolves with the id of the stage's run once that is playing. */
export async function startStage(
  services: Services,
  id: string,
  stage: StageName,
): Promise<{ id: string; warnings: string[] }> {
  const { competitions, runManager } = services;
  const finalists = stage === "final" ? await finalistsOf(services, competitions.get(id)) : null;
  const competition = competitions.get(id);
  const { name, rules } = competition.settings;
  if (stage === "final" && competition.settings.finalists === 0) throw new InputError("this competition has no final");
  if (nextStage(services, competition) !== stage || runManager.activeRuns.has(competition.stages[stage]?.run ?? "")) {
    throw new Refusal(409, `the ${stage} or a later stage has been started; to play it again, delete its run`);
  }
  const planned = plan(services, competition, finalists);
  const run = generateId();
  const frozen = planned.teams.map(({ id: team, entry, mode }) => ({
    team,
    agent: planned.plan.entrants[planned.owners.indexOf(team)]!.name,
    entry: mode === "remote" ? null : entry,
  }));
  competitions.recordStage(id, stage, { run, teams: frozen });
  const choices = { name: `${name}: ${stage}`, jobs: rules.jobs, wait: rules.wait };
  return runManager.start("tournament", planned, choices, { id: run, partOf: { kind: "stage", id } });
}
