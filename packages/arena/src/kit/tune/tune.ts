import { createRandom } from "@arena/domain";
import type { Params } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import { derive } from "../../plan/seeds.ts";
import { estimate, intervalOf } from "../../reports/statistics.ts";
import { defaultJobs, withCheckedAgents } from "../../run/lifecycle.ts";
import type { TournamentSettings } from "../../settings/run-settings.ts";
import { type CaseOptions, CaseRunner, Cases } from "../cases.ts";
import { candidatesOf } from "./candidates.ts";
import { halve, planHalving } from "./halving.ts";

/** The share of the cases that is kept for confirming the winner, and the share of the full grid that tuning may play. */
const HELD_OUT = 0.25;
const BUDGET = 0.33;
/** With fewer, too few would be left to choose by, so the winner is confirmed with new seeds instead. */
const FEWEST_CASES_TO_SPLIT = 12;
const MOST_CASES = 1_000_000;

interface Measured {
  readonly mean: number;
  /** Student's 95% interval, with each case as one observation. */
  readonly interval: readonly [low: number, high: number] | null;
}

/** Plain data. */
export interface Tuning {
  /** The winner and the defaults, with their scores in the confirmation alone. */
  readonly winner: { readonly agent: string; readonly params: Params; readonly score: Measured };
  readonly defaults: { readonly agent: string; readonly score: Measured };
  /** The winner's score less that of the defaults, case by case. */
  readonly gain: Measured;
  /** The winner first. `behind` is a candidate's mean less the winner's, over the sessions that it played. */
  readonly candidates: readonly { agent: string; sessions: number; behind: number; violations: number }[];
  readonly opponents: readonly string[];
  readonly cases: { readonly choosing: number; readonly confirming: number; readonly separate: boolean };
  /** How many sessions were played, and how many the full grid would take. */
  readonly sessions: number;
  readonly gridSessions: number;
  readonly seed: string;
}

/** `byCase` has a case's scores under each seed. */
function measure(byCase: readonly (readonly number[])[]): Measured {
  const clusters = byCase.map((scores) => ({ sum: scores.reduce((a, b) => a + b), count: scores.length }));
  const estimated = estimate([clusters]);
  return { mean: estimated.mean, interval: intervalOf(estimated) };
}

/** Finds the best of an agent's parameter values against the settings' agents, and confirms it beside the defaults. */
export async function tuneAgent(
  text: string,
  settings: Partial<TournamentSettings>,
  options: CaseOptions,
): Promise<Tuning> {
  const { agent, fixed, grid } = candidatesOf(text);
  const tested = [...grid, fixed].map((params) => ({ agent, params }));
  const cases = new Cases("tune", tested, { ...settings, rotateSeats: true }, options.warn);
  if (cases.count > MOST_CASES)
    throw new InputError(`that makes over ${MOST_CASES} cases; take fewer opponents or profiles`);
  const { plan } = cases;
  const { repeats = 1, jobs = defaultJobs(plan) } = settings;
  const random = createRandom(derive(plan.seed, "tune").readUInt32BE());
  const all = random.shuffle(Array.from({ length: cases.count }, (_, index) => index));
  const separate = all.length >= FEWEST_CASES_TO_SPLIT;
  const confirming = separate ? all.slice(0, Math.round(HELD_OUT * all.length)) : all;
  const choosing = separate ? all.slice(confirming.length) : all;
  const gridSessions = grid.length * all.length * repeats;
  const rounds = planHalving(
    grid.length,
    choosing.length * repeats,
    BUDGET * gridSessions - 2 * confirming.length * repeats,
  );

  return withCheckedAgents(plan, { jobs, warn: options.warn }, async (host) => {
    const runner = new CaseRunner(cases, host, jobs, options);
    const play = async (candidate: number, index: number, repeat: number): Promise<number> =>
      (await runner.play(candidate, cases.at(index), repeat * cases.count + index)).score;
    const standings = await halve(rounds, (candidate, trial) =>
      play(candidate, choosing[trial % choosing.length]!, Math.floor(trial / choosing.length)),
    );
    const newRepeats = Array.from({ length: repeats }, (_, i) => repeats + i);
    const confirm = (candidate: number): Promise<number[][]> =>
      Promise.all(confirming.map((index) => Promise.all(newRepeats.map((repeat) => play(candidate, index, repeat)))));
    const best = standings[0]!.candidate;
    const [won, usual] = await Promise.all([confirm(best), confirm(grid.length)]);
    const nameOf = (candidate: number): string => cases.nameOf(cases.tested[candidate]!);
    return {
      winner: { agent: nameOf(best), params: grid[best]!, score: measure(won) },
      defaults: { agent: nameOf(grid.length), score: measure(usual) },
      gain: measure(won.map((scores, i) => scores.map((score, repeat) => score - usual[i]![repeat]!))),
      candidates: standings.map(({ candidate, trials, behind }) => ({
        agent: nameOf(candidate),
        sessions: trials,
        behind,
        violations: runner.violations[candidate]!,
      })),
      opponents: cases.opponents.map((entrant) => cases.nameOf(entrant)),
      cases: { choosing: choosing.length, confirming: confirming.length, separate },
      sessions: runner.sessions,
      gridSessions,
      seed: plan.seed,
    };
  });
}
