import { createHash } from "node:crypto";
import { createOutcomes, createRandom, utilityOf } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { parseAgent } from "../../agents/agent-spec.ts";
import type { Plan } from "../../plan/plan.ts";
import { derive } from "../../plan/seeds.ts";
import { defaultJobs, withCheckedAgents } from "../../run/lifecycle.ts";
import type { TournamentSettings } from "../../settings/run-settings.ts";
import { type CaseOptions, CaseRunner, Cases, type TestCase } from "../cases.ts";
import { type ExperimentResult, type PairedResult, runExperiment } from "./experiment.ts";

export const DEFAULT_MAX_PAIRS = 5000;

interface CompareOptions extends CaseOptions {
  readonly margin: number;
  readonly confidence: number;
  readonly maxPairs?: number;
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

/** The widest range of scores that any profile has. */
function scoreRange({ scenarios, stages }: Plan): number {
  const { score } = stages[0]!.rules;
  const ranges = scenarios.flatMap(({ domain, profiles }) =>
    profiles.map(({ profile }) => {
      const outcomes = createOutcomes(domain, profile);
      const best = utilityOf(profile, outcomes.best());
      const payoffs = [0, profile.reservation, best, utilityOf(profile, outcomes.worst())];
      const range = Math.max(...payoffs) - Math.min(...payoffs);
      return score === "utility" || best <= profile.reservation ? range : range / (best - profile.reservation);
    }),
  );
  return ranges.reduce((a, b) => Math.max(a, b)) + Number(score === "concealment") || 1;
}

/** Plays two agents in the same cases until a confidence sequence decides. The settings' agents are the opponents. */
export async function compareAgents(
  compared: readonly [string, string],
  settings: Partial<TournamentSettings>,
  options: CompareOptions,
): Promise<Comparison> {
  const { margin, confidence, warn } = options;
  if (compared.some((agent) => parseAgent(agent).length > 1)) {
    throw new InputError(
      'compare takes two agents, not a range of parameter values; "arena tune" finds the best of many',
    );
  }
  const cases = new Cases("compare", compared, settings, warn);
  const { plan } = cases;
  const jobs = settings.jobs ?? defaultJobs(plan);

  return withCheckedAgents(plan, { jobs, warn }, async (host) => {
    const runner = new CaseRunner(cases, host, jobs, options);

    async function play(which: TestCase, serial: number): Promise<PairedResult> {
      const [first, second] = [await runner.play(0, which, serial), await runner.play(1, which, serial)];
      const scores = [first.score, second.score] as const;
      const hash = createHash("sha256").update(first.record.trace).update(second.record.trace).update(scores.join());
      return { scores, traceHash: hash.digest("base64") };
    }

    const { scores, clipped, ...result } = await runExperiment({
      seatings: cases.seatings,
      opponents: cases.opponents.length,
      opponentsPerCase: cases.opponentsPerCase,
      bound: scoreRange(plan),
      margin,
      confidence,
      maxPairs: options.maxPairs ?? (settings.repeats ? settings.repeats * cases.count : DEFAULT_MAX_PAIRS),
      concurrency: jobs,
      random: createRandom(derive(plan.seed, "compare").readUInt32BE()),
      play,
    });
    if (clipped > 0) warn(`${clipped} of the differences exceeded the range of the payoffs, and counted as that range`);
    const agents = cases.tested.map((entrant, i) => ({
      agent: cases.nameOf(entrant),
      score: scores[i]!,
      violations: runner.violations[i]!,
    }));
    const opponents = cases.opponents.map((entrant) => cases.nameOf(entrant));
    return { ...result, agents, opponents, margin, confidence, sessions: runner.sessions, seed: plan.seed };
  });
}
