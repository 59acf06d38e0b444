import { scheduleOf } from "@arena/core/plan/schedule";
import { type ExecutionOptions, resumeRun, startRun } from "@arena/core/run/lifecycle";
import { log } from "@arena/system/log";
import { messageOf } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { customAlphabet } from "nanoid";
import type { Invitation } from "../contract/types.ts";
import type { Metrics } from "../metrics.ts";
import { Refusal } from "../refusal.ts";
import type { Lobby } from "../remote/lobby.ts";
import type { Persons } from "../remote/persons.ts";
import { drawToken, hashToken } from "../tokens.ts";
import type { Desk } from "../workers/pool.ts";
import { factsOfPlan, type RunFacts } from "../workers/run-file.ts";
import { HostedExecutor } from "./hosted-executor.ts";
import { isPerson, type Planned } from "./planning.ts";
import type { RunRecord, Runs } from "./runs.ts";

const PERSON_TURN_LIMIT = 600;
const drawId = customAlphabet("0123456789abcdefghijklmnopqrstuvwxyz", 12);

export interface Stagehands {
  readonly runs: Runs;
  readonly lobby: Lobby;
  readonly persons: Persons;
  readonly desk: Desk;
  readonly metrics: Metrics;
  readonly options: { readonly wait: number; readonly secrets: readonly string[] };
}

/** A run that this server is playing. */
export interface Performance {
  readonly stop: AbortController;
  /** Null while its agents are being checked. */
  executor: HostedExecutor | null;
  counts: RunFacts["counts"];
  done: Promise<void>;
}

type Choices = Pick<RunRecord, "jobs" | "wait" | "personTurnLimit"> & { readonly name?: string };

function titleOf({ agents, scenarios }: RunFacts): string {
  const who = agents.length > 3 ? counted(agents.length, "agent") : agents.join(", ");
  return `${who} on ${scenarios.length > 1 ? counted(scenarios.length, "scenario") : scenarios[0]}`;
}

/** Starts, stops and resumes the server's runs. A run that is recorded as running is taken up again after a restart. */
export class Conductor {
  readonly performances = new Map<string, Performance>();
  private closing = false;

  constructor(private readonly hands: Stagehands) {}

  /** Resolves once the agents have been checked and the run is on disk. */
  async start(
    kind: RunRecord["kind"],
    { plan, owners, warnings }: Planned,
    { name, jobs, wait, personTurnLimit }: Choices,
  ): Promise<{ id: string; invitations: Invitation[]; warnings: string[] }> {
    const id = drawId();
    const facts = factsOfPlan(plan, new Date().toISOString());
    const { seats } = scheduleOf(plan).at(0);
    const invitations = seats.flatMap(({ entrant, agent }, seat) =>
      isPerson(plan.entrants[entrant]!.source) ? { seat, agent, secret: drawToken() } : [],
    );
    const record: RunRecord = {
      ...{ id, kind, facts, owners, jobs, wait, personTurnLimit },
      name: name ?? titleOf(facts),
      origin: "server",
      status: "running",
      error: null,
      invitations: invitations.map(({ seat, agent, secret }) => ({ seat, agent, hash: hashToken(secret) })),
    };
    const more = await this.perform(record, false, (folder, options) => startRun(plan, folder, options));
    return { id, invitations, warnings: [...warnings, ...more] };
  }

  /** Resolves once it is playing again. A new release changes the built-in agents, which must not end a competition. */
  async resume(record: RunRecord): Promise<void> {
    if (record.origin !== "server") throw new Refusal(409, 'this run was made on the command line; use "arena resume"');
    if (this.performances.has(record.id)) return;
    await this.perform(record, true, (folder, options) => resumeRun(folder, { ...options, allowChanged: true }));
  }

  async stop({ id, origin }: RunRecord): Promise<void> {
    if (origin !== "server") throw new Refusal(409, "this run was made on the command line; stop it there");
    const performance = this.performances.get(id);
    performance?.stop.abort();
    await performance?.done;
  }

  /** Takes up the runs that were running when the server last stopped. Their failures are recorded with them. */
  carryOn(): void {
    for (const record of this.hands.runs.own()) if (record.status === "running") this.resume(record).catch(() => {});
  }

  async close(): Promise<void> {
    this.closing = true;
    const performances = [...this.performances.values()];
    for (const { stop } of performances) stop.abort();
    await Promise.all(performances.map(({ done }) => done));
  }

  /** Resolves, with the warnings so far, when play begins. */
  private perform(
    record: RunRecord,
    isStored: boolean,
    execute: (folder: string, options: ExecutionOptions) => Promise<void>,
  ): Promise<string[]> {
    if (this.closing) throw new Refusal(503, "the server is stopping");
    const { runs, lobby, persons, desk, metrics, options } = this.hands;
    const { id, jobs, wait = options.wait, personTurnLimit = PERSON_TURN_LIMIT } = record;
    const stop = new AbortController();
    const { signal } = stop;
    const performance: Performance = { stop, executor: null, counts: record.facts.counts, done: Promise.resolve() };
    const hosting = { lobby, desk, persons: persons.of(record), personTurnLimit, wait, jobs, signal };
    const warnings: string[] = [];
    let stored = isStored;
    this.performances.set(id, performance);
    return new Promise((begin, refuse) => {
      const conducted = execute(runs.folderOf(id), {
        signal,
        secrets: options.secrets,
        warn(message) {
          warnings.push(message);
          log.warn({ run: id }, message);
        },
        executor: async (plan, host) => {
          performance.executor = new HostedExecutor(plan, host, { ...hosting, onTurn: () => metrics.turns++ });
          return performance.executor;
        },
        onStart(run) {
          // Every aborted session is about to be tried again.
          performance.counts = { ...run.counts(), aborted: 0 };
          runs.put({ ...record, status: "running", error: null });
          stored = true;
          log.info({ run: id, ...performance.counts }, "a run is playing");
          begin(warnings);
        },
        onRecord({ result }) {
          performance.counts[result.ending === "aborted" ? "aborted" : "played"]++;
          performance.executor?.live.delete(result.index);
          metrics.countSession(result);
        },
      });
      const settle = async (failure?: unknown): Promise<void> => {
        try {
          if (stored) await this.conclude(record, failure);
        } catch (error) {
          log.error({ run: id, err: error }, "the end of a run could not be recorded");
        }
        this.performances.delete(id);
        if (!stored) persons.forget(id);
        if (failure) refuse(failure);
        else begin(warnings);
      };
      performance.done = conducted.then(() => settle(), settle);
    });
  }

  private async conclude(record: RunRecord, failure: unknown): Promise<void> {
    const { runs, desk, persons } = this.hands;
    const surveyed = await desk.call("survey", runs.folderOf(record.id)).catch(() => record);
    const { counts } = surveyed.facts;
    const unplayed = `the host could not play ${counted(counts.aborted, "session")}; resume the run to try again`;
    const ended = counts.played + counts.aborted === counts.total;
    const error = failure ? messageOf(failure) : ended && counts.aborted > 0 ? unplayed : null;
    const status = error ? "failed" : ended ? "finished" : this.closing ? "running" : "stopped";
    runs.put({ ...record, status, error, facts: { ...record.facts, counts } });
    if (status === "finished") persons.forgetLater(record.id);
    log.info({ run: record.id, status, error, ...counts }, "a run has stopped playing");
  }
}
