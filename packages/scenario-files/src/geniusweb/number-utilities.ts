import type { Evaluator, Issue } from "@arena/domain";
import { curveOf } from "../curves.ts";

export interface NumberUtilities {
  readonly lowValue: number;
  readonly lowUtility: number;
  readonly highValue: number;
  readonly highUtility: number;
}

/** GeniusWeb's NumberValueSetUtilities: a straight line between two ends, and 0 beyond them. */
export function lineEvaluator(
  issue: Issue,
  weight: number,
  { lowValue, lowUtility, highValue, highUtility }: NumberUtilities,
): Evaluator {
  const score = (x: number): number =>
    x < lowValue || x > highValue
      ? 0
      : lowUtility + ((highUtility - lowUtility) * (x - lowValue)) / (highValue - lowValue);
  if (issue.kind === "discrete") return { weight, scores: issue.values.map((value) => score(Number(value))) };
  return { weight, points: curveOf(issue, score, [lowValue - 1, lowValue, highValue, highValue + 1]) };
}
