import type { Plan } from "@arena/core/plan/plan";
import { type ExecutionOptions, resumeRun, startRun, withHost } from "@arena/core/run/lifecycle";
import { preflight } from "@arena/core/run/preflight";
import { log } from "@arena/system/log";
import { messageOf } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { customAlphabet } from "nanoid";
import type { SeatInvitation } from "../contract/types.ts";
import { uploadsIn } from "../library/uploads.ts";
import type { Metrics } from "../metrics.ts";
import { Refusal } from "../refusal.ts";
import type { Lobby } from "../remote/lobby.ts";
import type { Persons } from "../remote/persons.ts";
import { generateToken, hashToken } from "../tokens.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { factsOfPlan, type RunFacts } from "../workers/run-file.ts";
import { HostedExecutor } from "./hosted-executor.ts";
import { type Planned, personSeats } from "./planning.ts";
import type { RunRecord, Runs } from "./runs.ts";

const PERSON_TURN_LIMIT = 600;
export const generateId = customAlphabet("0123456789abcdefghijklmnopqrstuvwxyz", 12);

interface RunManagerDependencies {
  readonly runs: Runs;
  readonly lobby: Lobby;
  readonly persons: Persons;
  readonly workers: WorkerPool;
  readonly metrics: Metrics;
  readonly options: { readonly wait: number; readonly secrets: readonly string[] };
}

/** A run that this server is playing. */
interface ActiveRun {
  readonly record: RunRecord;
  readonly stop: AbortController;
  /** When play began, by `performance.now`, and how many sessions had been played by then. */
  began: { readonly at: number; readonly played: number } | null;
  /** Null while its agents are being checked. */
  executor: HostedExecutor | null;
  counts: RunFacts["counts"];
  done: Promise<void>;
}

/** How long the rest will take at the pace since it began. Null until a session has ended. */
export function secondsLeft({ began, counts }: ActiveRun): number | null {
  if (!began || counts.played === began.played) return null;
  const each = (performance.now() - began.at) / 1000 / (counts.played - began.played);
  return Math.round(each * (counts.total - counts.played - counts.aborted));
}

type RunChoices = Pick<RunRecord, "jobs" | "wait" | "personTurnLimit"> & { readonly name?: string };

/** What a study or a competition settles about a run before it starts. */
type Preset = Partial<Pick<RunRecord, "id" | "partOf" | "invitations">>;

/** Competitors and persons see the title too, so it names no agent where the rules mask names. */
function titleOf({ agents, scenarios, rules }: RunFacts): string {
  const masked = rules.some(({ names }) => names !== "shown");
  const who = masked || agents.length > 3 ? counted(agents.length, "agent") : agents.join(", ");
  return `${who} on ${scenarios.length > 1 ? counted(scenarios.length, "scenario") : scenarios[0]}`;
}

/** Starts, stops and resumes the server's runs. A run that is recorded as running is taken up again after a restart. */
export class RunManager {
  readonly activeRuns = new Map<string, ActiveRun>();
  /** Called when a run has become active, and when one has stopped being so. */
  onChange = (): void => {};
  private closing = false;

  constructor(private readonly dependencies: RunManagerDependencies) {}

  /** Resolves once the agents have been checked and the run is on disk. */
  async start(
    kind: RunRecord["kind"],
    { plan, owners, warnings }: Planned,
    { name, jobs, wait, personTurnLimit }: RunChoices,
    { id = generateId(), ...preset }: Preset = {},
  ): Promise<{ id: string; invitations: SeatInvitation[]; warnings: string[] }> {
    const facts = factsOfPlan(plan, new Date().toISOString());
    const invitations = personSeats(plan).map((each) => ({ ...each, secret: generateToken() }));
    const record: RunRecord = {
      ...{ id, kind, facts, owners, jobs, wait, personTurnLimit },
      name: name ?? titleOf(facts),
      uploads: uploadsIn(plan),
      origin: "server",
      status: "running",
      error: null,
      invitations: invitations.map(({ seat, agent, secret }) => ({ seat, agent, hash: hashToken(secret) })),
      ...preset,
    };
    const more = await this.activate(record, false, (folder, options) => startRun(plan, folder, options));
    return { id, invitations, warnings: [...warnings, ...more] };
  }

  /** Throws what starting the plan would, for an agent that cannot start or cannot play its seats. */
  checkAgents(plan: Plan): Promise<void> {
    return withHost(plan, { secrets: this.dependencies.options.secrets, warn() {} }, (host) => preflight(plan, host));
  }

  /**
   * Resolves once the run is playing again. Changed code is allowed, so that upgrading the built-in agents does not end
   * a competition.
   */
  async resume(record: RunRecord): Promise<void> {
    if (record.origin !== "server") throw new Refusal(409, 'this run was made on the command line; use "arena resume"');
    if (this.activeRuns.has(record.id)) return;
    await this.activate(record, true, (folder, options) => resumeRun(folder, { ...options, allowChanged: true }));
  }

  async stop({ id, origin }: RunRecord): Promise<void> {
    if (origin !== "server") throw new Refusal(409, "this run was made on the command line; stop it there");
    const active = this.activeRuns.get(id);
    active?.stop.abort();
    await active?.done;
  }

  /** Resumes the runs that were running when the server last stopped. A failure is stored in the run's record. The ladder resumes its own. */
  resumeInterrupted(): void {
    for (const record of this.dependencies.runs.own())
      if (record.status === "running" && record.partOf?.kind !== "ladder") this.resume(record).catch(() => {});
  }

  async close(): Promise<void> {
    this.closing = true;
    const activeRuns = [...this.activeRuns.values()];
    for (const { stop } of activeRuns) stop.abort();
    await Promise.all(activeRuns.map(({ done }) => done));
  }

  /** Resolves, with the warnings so far, when play begins. */
  private activate(
    record: RunRecord,
    isStored: boolean,
    execute: (folder: string, options: ExecutionOptions) => Promise<void>,
  ): Promise<string[]> {
    if (this.closing) throw new Refusal(503, "the server is stopping");
    const { runs, lobby, persons, workers, metrics, options } = this.dependencies;
    const { id, jobs, wait = options.wait, personTurnLimit = PERSON_TURN_LIMIT } = record;
    const stop = new AbortController();
    const { signal } = stop;
    const active: ActiveRun = {
      record,
      stop,
      began: null,
      executor: null,
      counts: record.facts.counts,
      done: Promise.resolve(),
    };
    const hosting = { lobby, workers, persons: persons.of(record), personTurnLimit, wait, jobs, signal };
    const warnings: string[] = [];
    let stored = isStored;
    this.activeRuns.set(id, active);
    this.onChange();
    return new Promise((resolve, reject) => {
      const execution = execute(runs.folderOf(id), {
        signal,
        secrets: options.secrets,
        warn(message) {
          warnings.push(message);
          log.warn({ run: id }, message);
        },
        executor: async (plan, host) => {
          active.executor = new HostedExecutor(plan, host, { ...hosting, onTurn: () => metrics.turns++ });
          return active.executor;
        },
        onStart(run) {
          // Every aborted session is about to be tried again.
          active.counts = { ...run.counts(), aborted: 0 };
          active.began = { at: performance.now(), played: active.counts.played };
          runs.put({ ...record, status: "running", error: null });
          stored = true;
          log.info({ run: id, ...active.counts }, "a run is playing");
          resolve(warnings);
        },
        onRecord({ result }) {
          active.counts[result.ending === "aborted" ? "aborted" : "played"]++;
          active.executor?.live.delete(result.index);
          metrics.countSession(result);
        },
      });
      const settle = async (failure?: unknown): Promise<void> => {
        try {
          if (stored) await this.recordEnd(record, failure);
        } catch (error) {
          log.error({ run: id, err: error }, "the end of a run could not be recorded");
        }
        this.activeRuns.delete(id);
        this.onChange();
        if (!stored) persons.forget(id);
        if (failure) reject(failure);
        else resolve(warnings);
      };
      active.done = execution.then(() => settle(), settle);
    });
  }

  private async recordEnd(record: RunRecord, failure: unknown): Promise<void> {
    const { runs, workers, persons } = this.dependencies;
    const inspected = await workers.call("inspectRun", runs.folderOf(record.id)).catch(() => record);
    const { counts } = inspected.facts;
    const unplayed = `the host could not play ${counted(counts.aborted, "session")}; resume the run to try again`;
    const ended = counts.played + counts.aborted === counts.total;
    const error = failure ? messageOf(failure) : ended && counts.aborted > 0 ? unplayed : null;
    const status = error ? "failed" : ended ? "finished" : this.closing ? "running" : "stopped";
    runs.put({ ...(runs.get(record.id) ?? record), status, error, facts: { ...record.facts, counts } });
    if (status === "finished") persons.forgetLater(record.id);
    log.info({ run: record.id, status, error, ...counts }, "a run has stopped playing");
  }
}
