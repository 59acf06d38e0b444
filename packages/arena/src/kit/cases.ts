// Plays chosen agents in the same cases against given opponents, for `compare` and `tune`. Nothing is stored.

import { setMaxListeners } from "node:events";
import { InputError, RunError } from "@arena/text/errors";
import pLimit from "p-limit";
import type { Host } from "../agents/host.ts";
import type { Plan } from "../plan/plan.ts";
import { planTournament } from "../plan/planner.ts";
import type { Resolver } from "../plan/roster.ts";
import { type Schedule, scheduleOf, shownName } from "../plan/schedule.ts";
import { executorOnThisThread } from "../run/concurrency.ts";
import { playWithRetries } from "../run/retries.ts";
import type { SessionRecord } from "../session/result.ts";
import type { SessionSpec } from "../session/spec.ts";
import { withLeague } from "../settings/leagues.ts";
import type { AgentSetting, TournamentSettings } from "../settings/run-settings.ts";

export const DEFAULT_OPPONENTS = ["boulware", "linear", "conceder", "micro", "simple"];

/** A seating is a scenario, with its profiles in order, and the seat that the tested agent takes. */
export interface TestCase {
  readonly seating: number;
  /** For each other party, a place in the list of opponents. */
  readonly opponents: readonly number[];
}

export interface CaseOptions {
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
  /** Told how many sessions have been played. */
  readonly onProgress?: (sessions: number) => void;
}

function noPersistentData(): never {
  throw new Error("a test case has no persistent data");
}

/** The cases that some settings make, whose agents are the opponents. */
export class Cases {
  readonly plan: Plan;
  /** Places in the plan's entrants. */
  readonly tested: readonly number[];
  readonly opponents: readonly number[];
  readonly seatings: number;
  readonly opponentsPerCase: number;
  private readonly tables: number;
  private readonly schedule: Schedule;

  /** `command` is for messages. */
  constructor(
    command: string,
    tested: readonly AgentSetting[],
    settings: Partial<TournamentSettings>,
    warn: CaseOptions["warn"],
    found?: Resolver["agents"],
  ) {
    if ((settings.persistence ?? "off") !== "off") {
      throw new InputError(
        `${command} needs independent sessions, so it has no --persistence; play a tournament instead`,
      );
    }
    if (withLeague(settings).persistence === "files") {
      warn(`${command} needs independent sessions, so agents keep no files, although ${settings.league} lets them`);
    }
    const agents = [...tested, ...(settings.agents ?? DEFAULT_OPPONENTS), ...(settings.selfPlay ? tested : [])];
    const fixed = { agents, selfPlay: true, repeats: 1, persistence: "off" } as const;
    this.plan = planTournament([{ scenarios: [], ...settings, ...fixed }], { warn, agents: found });
    const stage = this.plan.stages[0]!;
    this.tested = stage.agents[0]!.slice(0, tested.length);
    this.opponents = [...new Set(stage.agents[0]!.slice(tested.length))];
    const ofOneAgent = (repeats: number): Schedule =>
      scheduleOf({ ...this.plan, stages: [{ ...stage, agents: [[0]], shuffle: false, repeats }] });
    this.tables = ofOneAgent(1).size;
    this.schedule = ofOneAgent(Math.floor(Number.MAX_SAFE_INTEGER / this.tables));
    this.seatings = this.tables * stage.parties;
    this.opponentsPerCase = stage.parties - 1;
  }

  get count(): number {
    return this.seatings * this.opponents.length ** this.opponentsPerCase;
  }

  at(index: number): TestCase {
    const { length } = this.opponents;
    const rest = Math.floor(index / this.seatings);
    const opponents = Array.from({ length: this.opponentsPerCase }, (_, i) => Math.floor(rest / length ** i) % length);
    return { seating: index % this.seatings, opponents };
  }

  nameOf(entrant: number): string {
    return this.plan.entrants[entrant]!.name;
  }

  /** The seeds depend on the seating and `serial`, and not on the tested agent. */
  specOf(tested: number, { seating, opponents }: TestCase, serial: number): { spec: SessionSpec; seat: number } {
    const spec = this.schedule.at((seating % this.tables) + this.tables * serial);
    const seat = Math.floor(seating / this.tables) + Number(this.plan.stages[0]!.mediator !== null);
    const others = opponents.map((opponent) => this.opponents[opponent]!);
    const seats = spec.seats.map((each, i) => {
      if (each.role === "mediator") return each;
      const entrant = i === seat ? this.tested[tested]! : others.shift()!;
      const { name, params } = this.plan.entrants[entrant]!;
      return { ...each, entrant, agent: name, shownAs: shownName(this.plan.seed, spec.rules, name), params };
    });
    return { spec: { ...spec, seats }, seat };
  }
}

/** Plays cases on a host, and counts the sessions and each tested agent's violations. */
export class CaseRunner {
  sessions = 0;
  readonly violations: number[];
  private readonly playSpec: (spec: SessionSpec) => Promise<SessionRecord | null>;

  constructor(
    private readonly cases: Cases,
    host: Host,
    jobs: number,
    private readonly options: CaseOptions,
  ) {
    const executor = executorOnThisThread(cases.plan, host, jobs);
    const limit = pLimit(executor.capacity);
    executor.onChange?.(() => {
      limit.concurrency = executor.capacity;
    });
    setMaxListeners(0, options.signal);
    this.playSpec = (spec) =>
      limit(() =>
        options.signal.aborted
          ? null
          : playWithRetries(executor, { spec, loadMemory: noPersistentData }, options.signal),
      );
    this.violations = cases.tested.map(() => 0);
  }

  /** `tested` is a place in the list of tested agents. */
  async play(tested: number, which: TestCase, serial: number): Promise<{ score: number; record: SessionRecord }> {
    const { signal, warn, onProgress } = this.options;
    const { spec, seat } = this.cases.specOf(tested, which, serial);
    const record = await this.playSpec(spec);
    if (!record) throw signal.reason;
    const { ending, fault, violation, parties } = record.result;
    if (ending === "aborted") throw new RunError(`the host could not play a session: ${fault}`);
    if (violation?.seat === seat && this.violations[tested]!++ === 0) {
      warn(`${spec.seats[seat]!.agent} broke down in ${spec.scenario.name} (${violation.kind}): ${violation.message}`);
    }
    this.sessions++;
    onProgress?.(this.sessions);
    return { score: parties.find((party) => party.seat === seat)!.score, record };
  }
}
