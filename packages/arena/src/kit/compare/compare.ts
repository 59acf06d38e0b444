import { createHash } from "node:crypto";
import { createOutcomes, createRandom, utilityOf } from "@arena/domain";
import { InputError, RunError } from "@arena/text/errors";
import { parseAgent } from "../../agents/agent-spec.ts";
import type { Plan } from "../../plan/plan.ts";
import { planTournament } from "../../plan/planner.ts";
import { scheduleOf } from "../../plan/schedule.ts";
import { derive } from "../../plan/seeds.ts";
import { LocalExecutor, launchingSeatProvider } from "../../run/executors/local.ts";
import { defaultJobs, withHost } from "../../run/lifecycle.ts";
import { preflight } from "../../run/preflight.ts";
import { playWithRetries } from "../../run/retries.ts";
import type { SessionRecord } from "../../session/result.ts";
import type { SessionSpec } from "../../session/spec.ts";
import type { TournamentSettings } from "../../settings/run-settings.ts";
import { type ExperimentResult, type PairedResult, runExperiment, type TestCase } from "./experiment.ts";

export const DEFAULT_OPPONENTS = ["boulware", "linear", "conceder", "micro", "simple"];
export const DEFAULT_MAX_PAIRS = 5000;

export interface CompareOptions {
  readonly margin: number;
  readonly confidence: number;
  readonly maxPairs?: number;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
  /** Told how many sessions have been played. */
  readonly onProgress?: (sessions: number) => void;
}

/** Plain data. `difference` and `interval` are the first agent's mean score less the second's. */
export interface Comparison extends Omit<ExperimentResult, "scores" | "clipped"> {
  readonly agents: readonly { readonly agent: string; readonly score: number; readonly violations: number }[];
  readonly opponents: readonly string[];
  readonly margin: number;
  readonly confidence: number;
  /** How many sessions were played, replays included. */
  readonly sessions: number;
  readonly seed: string;
}

function noPersistentData(): never {
  throw new Error("a comparison has no persistent data");
}

/** The widest range of payoffs that any profile has. */
function payoffRange({ scenarios }: Plan): number {
  const ranges = scenarios.flatMap(({ domain, profiles }) =>
    profiles.map(({ profile }) => {
      const outcomes = createOutcomes(domain, profile);
      const payoffs = [
        0,
        profile.reservation,
        utilityOf(profile, outcomes.best()),
        utilityOf(profile, outcomes.worst()),
      ];
      return Math.max(...payoffs) - Math.min(...payoffs);
    }),
  );
  return ranges.reduce((a, b) => Math.max(a, b)) || 1;
}

/** A seating is a scenario, with its profiles in order, and the seat that the compared agent takes. */
function seatingsOf(plan: Plan): {
  count: number;
  specOf(seating: number, serial: number, entrants: readonly number[]): { spec: SessionSpec; seat: number };
} {
  const stage = plan.stages[0]!;
  const alone = (repeats: number): Plan => ({
    ...plan,
    stages: [{ ...stage, agents: [[0]], shuffle: false, repeats }],
  });
  const tables = scheduleOf(alone(1)).size;
  const schedule = scheduleOf(alone(Math.floor(Number.MAX_SAFE_INTEGER / tables)));
  return {
    count: tables * stage.parties,
    specOf(seating, serial, [compared, ...others]) {
      const spec = schedule.at((seating % tables) + tables * serial);
      const seat = Math.floor(seating / tables) + Number(stage.mediator !== null);
      const seats = spec.seats.map((each, i) => {
        if (each.role === "mediator") return each;
        const entrant = i === seat ? compared! : others.shift()!;
        const { name, params } = plan.entrants[entrant]!;
        return { ...each, entrant, agent: name, params };
      });
      return { spec: { ...spec, seats }, seat };
    },
  };
}

function planComparison(
  compared: readonly string[],
  settings: Partial<TournamentSettings>,
  options: CompareOptions,
): Plan {
  if (compared.some((agent) => parseAgent(agent).length > 1)) {
    throw new InputError("compare takes two agents, not a range of parameter values; a tournament ranks many");
  }
  if ((settings.persistence ?? "off") !== "off") {
    throw new InputError("compare needs independent sessions, so it has no --persistence; play a tournament instead");
  }
  const opponents = [...(settings.agents ?? DEFAULT_OPPONENTS), ...(settings.selfPlay ? compared : [])];
  const agents = [...compared, ...opponents];
  return planTournament([{ scenarios: [], ...settings, agents, selfPlay: true, repeats: 1, persistence: "off" }], {
    warn: options.warn,
  });
}

/** Plays two agents in the same cases until a confidence sequence decides. The settings' agents are the opponents. */
export async function compareAgents(
  compared: readonly [string, string],
  settings: Partial<TournamentSettings>,
  options: CompareOptions,
): Promise<Comparison> {
  const { margin, confidence, signal, warn } = options;
  const plan = planComparison(compared, settings, options);
  const { agents: pools, parties } = plan.stages[0]!;
  const comparedEntrants = pools[0]!.slice(0, 2);
  const opponents = [...new Set(pools[0]!.slice(2))];
  const seatings = seatingsOf(plan);
  const jobs = settings.jobs ?? defaultJobs(plan);
  const cases = seatings.count * opponents.length ** (parties - 1);
  const violations = [0, 0];
  let sessions = 0;

  const { scores, clipped, ...result } = await withHost(plan, { warn }, async (host) => {
    await preflight(plan, host);
    const executor = new LocalExecutor({ seatProvider: launchingSeatProvider(plan, host), clock: host.clock, jobs });

    async function playAs(
      side: 0 | 1,
      which: TestCase,
      serial: number,
    ): Promise<{ score: number; record: SessionRecord }> {
      const entrants = [comparedEntrants[side]!, ...which.opponents.map((opponent) => opponents[opponent]!)];
      const { spec, seat } = seatings.specOf(which.seating, serial, entrants);
      const record = await playWithRetries(executor, { spec, loadMemory: noPersistentData }, signal);
      if (!record) throw signal.reason;
      const { ending, fault, violation, parties } = record.result;
      if (ending === "aborted") throw new RunError(`the host could not play a session: ${fault}`);
      if (violation?.seat === seat && violations[side]!++ === 0) {
        warn(
          `${spec.seats[seat]!.agent} broke down in ${spec.scenario.name} (${violation.kind}): ${violation.message}`,
        );
      }
      sessions++;
      options.onProgress?.(sessions);
      return { score: parties.find((party) => party.seat === seat)!.score, record };
    }

    async function play(which: TestCase, serial: number): Promise<PairedResult> {
      const [first, second] = [await playAs(0, which, serial), await playAs(1, which, serial)];
      const scores = [first.score, second.score] as const;
      const hash = createHash("sha256").update(first.record.trace).update(second.record.trace).update(scores.join());
      return { scores, traceHash: hash.digest("base64") };
    }

    return runExperiment({
      seatings: seatings.count,
      opponents: opponents.length,
      opponentsPerCase: parties - 1,
      bound: payoffRange(plan),
      margin,
      confidence,
      maxPairs: options.maxPairs ?? (settings.repeats ? settings.repeats * cases : DEFAULT_MAX_PAIRS),
      concurrency: jobs,
      random: createRandom(derive(plan.seed, "compare").readUInt32BE()),
      play,
    });
  });
  if (clipped > 0) warn(`${clipped} of the differences exceeded the range of the payoffs, and counted as that range`);
  const nameOf = (entrant: number): string => plan.entrants[entrant]!.name;
  const agents = comparedEntrants.map((entrant, i) => ({
    agent: nameOf(entrant),
    score: scores[i]!,
    violations: violations[i]!,
  }));
  return { ...result, agents, opponents: opponents.map(nameOf), margin, confidence, sessions, seed: plan.seed };
}
