import type { TableEvaluator } from "../profile.ts";
import type { Random } from "../random.ts";

const DECIMALS = 1e6;

export const rounded = (value: number): number => Math.round(value * DECIMALS) / DECIMALS;

/** Uniformly drawn shares that sum to 1. */
export function shares(count: number, random: Random): number[] {
  const draws = Array.from({ length: count }, () => -Math.log(1 - random.number()));
  const sum = draws.reduce((a, b) => a + b);
  return draws.map((draw) => draw / sum);
}

export function rescaled(scores: readonly number[]): number[] {
  const low = Math.min(...scores);
  const high = Math.max(...scores);
  return scores.map((score) => (high > low ? rounded((score - low) / (high - low)) : 1));
}

/** Rounds the running total instead of each weight, so that they still sum to 1. */
export function roundedWeights(weights: readonly number[]): number[] {
  let sum = 0;
  return weights.map((weight) => {
    const before = rounded(sum);
    sum += weight;
    return rounded(rounded(sum) - before);
  });
}

/**
 * Draws each party's evaluators as a function of how much they conflict: at −1 all score the values alike, at 0 they
 * are independent, and at 1 they weigh the issues alike and each value's scores have a constant sum.
 */
export function drawEvaluators(
  parties: number,
  valueCounts: readonly number[],
  random: Random,
): (conflict: number) => TableEvaluator[][] {
  const drawWeights = (): number[] =>
    shares(valueCounts.length, random).map((share) => 0.75 * share + 0.25 / valueCounts.length);
  const drawScores = (): number[][] => valueCounts.map((count) => Array.from({ length: count }, () => random.number()));
  const own = Array.from({ length: parties }, () => ({ weights: drawWeights(), scores: drawScores() }));
  const common = { weights: drawWeights(), scores: drawScores() };
  const splits = valueCounts.map((count) => Array.from({ length: count }, () => shares(parties, random)));
  return (conflict) => {
    const blend = (from: number, to: number): number => from + Math.abs(conflict) * (to - from);
    return own.map(({ weights, scores }, party) =>
      roundedWeights(weights.map((weight, i) => (conflict > 0 ? blend(weight, common.weights[i]!) : weight))).map(
        (weight, i) => ({
          weight,
          scores: rescaled(
            scores[i]!.map((score, k) => blend(score, conflict > 0 ? splits[i]![k]![party]! : common.scores[i]![k]!)),
          ),
        }),
      ),
    );
  };
}
