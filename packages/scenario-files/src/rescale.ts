// Genius and GeniusWeb want an additive profile as weights times scores from 0 to 1, with no offset.
import { type AdditiveProfile, type Evaluator, type Issue, scoreOf } from "@arena/domain";
import { curveOf } from "./curves.ts";
import { rounded } from "./messages.ts";
import { highest, lowest, sum } from "./numbers.ts";
import { type Inexpressible, TOLERANCE } from "./writer.ts";

export function scoresOf(evaluator: Evaluator): readonly number[] {
  return "scores" in evaluator ? evaluator.scores : evaluator.points.map(([, score]) => score);
}

/** The evaluator with this weight, and with each score passed through `change`. */
export function rescored(evaluator: Evaluator, weight: number, change: (score: number) => number): Evaluator {
  if ("scores" in evaluator) return { weight, scores: evaluator.scores.map(change) };
  return { weight, points: evaluator.points.map(([x, score]) => [x, change(score)]) };
}

function withinRange(issue: Issue, evaluator: Evaluator): Evaluator {
  if (issue.kind === "discrete" || "scores" in evaluator) return evaluator;
  const bends = evaluator.points.map(([x]) => x);
  return { weight: evaluator.weight, points: curveOf(issue, (x) => scoreOf(evaluator, x), bends) };
}

/** The same worth for every value, with the highest score at 1. */
export function scaledToOne(evaluator: Evaluator): Evaluator {
  const top = highest(scoresOf(evaluator));
  return top === 0 ? evaluator : rescored(evaluator, evaluator.weight * top, (score) => score / top);
}

/** The highest utility that evaluators with no negative weight add up to. */
export function highestUtility(evaluators: readonly Evaluator[]): number {
  return sum(evaluators.map((evaluator) => evaluator.weight * highest(scoresOf(evaluator))));
}

/** Evaluators whose sum is the profile's before its cap, with no negative weight and with scores from 0 to 1. */
export function nonNegativeEvaluators(
  issues: readonly Issue[],
  profile: AdditiveProfile,
  inexpressible: Inexpressible,
): Evaluator[] {
  const evaluators = profile.evaluators.map((evaluator, i) => withinRange(issues[i]!, evaluator));
  if (profile.offset === 0 && evaluators.every((each) => each.weight >= 0 && lowest(scoresOf(each)) >= 0)) {
    return evaluators.map((each) => (highest(scoresOf(each)) > 1 ? scaledToOne(each) : each));
  }
  const floors = evaluators.map((each) => lowest(scoresOf(each).map((score) => each.weight * score)));
  const worst = profile.offset + sum(floors);
  if (worst < -TOLERANCE) inexpressible(`utilities below 0 (down to ${rounded(worst)})`);
  // The worst bid's utility is added to one issue: a discrete one if there is any, since a table can hold any scores.
  const offsetIssue = Math.max(
    0,
    issues.findIndex((issue) => issue.kind === "discrete"),
  );
  return evaluators.map((each, i) =>
    scaledToOne(
      rescored(each, 1, (score) => each.weight * score - floors[i]! + (i === offsetIssue ? Math.max(worst, 0) : 0)),
    ),
  );
}
