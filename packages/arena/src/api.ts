import { planSession, planTournament } from "./plan/planner.ts";
import type { RunResults } from "./reports/results.ts";
import { resultsOf } from "./reports/standings.ts";
import { type SessionTurn, sessionTurns } from "./reports/turns.ts";
import { type ExecutionOptions, resumeRun, startRun } from "./run/lifecycle.ts";
import { playSingle } from "./run/single.ts";
import { emitWarning, type ScenarioObject, withScenarioObjects } from "./scenario-api.ts";
import type { SessionResult } from "./session/result.ts";
import type { ScenarioSetting, SessionSettings, TournamentSettings } from "./settings/run-settings.ts";
import { defaultRunFolder } from "./store/default-folder.ts";
import { RunReader, storedSession, withRun } from "./store/reader.ts";

export interface RunOptions {
  /** Stops the run. The promise then rejects with the signal's reason, and what was played stays stored. */
  readonly signal?: AbortSignal;
  /** Without it, warnings go to `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

export interface TournamentOptions extends RunOptions {
  /** Called with each result once it is safely on disk, in the order in which the sessions end. */
  readonly onResult?: (result: SessionResult) => void;
}

function executionOptions({ signal, onWarning, onResult }: TournamentOptions): ExecutionOptions {
  return {
    signal,
    warn: onWarning ?? emitWarning,
    onRecord: ({ result }) => onResult?.(result),
  };
}

/** Plays one negotiation. It is stored only when `out` names a folder. */
export async function runSession(
  {
    out,
    ...settings
  }: Omit<SessionSettings, "scenario"> & { readonly scenario: ScenarioSetting | ScenarioObject; readonly out?: string },
  options: RunOptions = {},
): Promise<SessionResult> {
  const { signal, warn } = executionOptions(options);
  const { resolver, name } = withScenarioObjects(warn);
  const plan = planSession({ ...settings, scenario: name(settings.scenario) }, resolver);
  const { result } = await playSingle(plan, { folder: out, signal, warn });
  return result;
}

/** Plays a tournament into the folder `out`, or a new one under runs/. */
export async function runTournament(
  {
    out = defaultRunFolder(),
    persistenceFrom,
    ...settings
  }: Omit<TournamentSettings, "scenarios"> & {
    readonly scenarios: readonly (ScenarioSetting | ScenarioObject)[];
    readonly out?: string;
    /** A folder of persistent data for the agents to start with. */
    readonly persistenceFrom?: string;
  },
  options: TournamentOptions = {},
): Promise<RunResults> {
  const execution = executionOptions(options);
  const { resolver, name } = withScenarioObjects(execution.warn);
  // What is no list is left for the planner to refuse.
  const scenarios = Array.isArray(settings.scenarios) ? settings.scenarios.map(name) : (settings.scenarios as []);
  await startRun(planTournament([{ ...settings, scenarios }], resolver), out, {
    ...execution,
    jobs: settings.jobs,
    persistenceFrom,
  });
  options.signal?.throwIfAborted();
  return readResults(out);
}

/** Plays the sessions that a run lacks. A user's agent whose code has changed is refused, unless `allowChanged`. */
export async function resumeTournament(
  folder: string,
  options: TournamentOptions & { readonly jobs?: number; readonly allowChanged?: boolean } = {},
): Promise<RunResults> {
  await resumeRun(folder, { ...executionOptions(options), jobs: options.jobs, allowChanged: options.allowChanged });
  options.signal?.throwIfAborted();
  return readResults(folder);
}

/** The standings of a run, finished or not. */
export function readResults(folder: string): Promise<RunResults> {
  return withRun(folder, resultsOf);
}

/** Every session's result, in index order, read from disk as it is needed. */
export function* readSessions(folder: string): Generator<SessionResult, void> {
  const run = new RunReader(folder);
  try {
    yield* run.results();
  } finally {
    run.close();
  }
}

/** The actions of one session of a run, in order. */
export function readTurns(folder: string, index: number): Promise<SessionTurn[]> {
  return withRun(folder, (run) => {
    const { trace } = storedSession(run, index);
    return [...sessionTurns(run.schedule.at(index), trace)];
  });
}
