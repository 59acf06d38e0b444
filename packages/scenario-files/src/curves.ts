import { type CurveEvaluator, type NumericIssue, scoreOf } from "@arena/domain";
import { TOLERANCE } from "./writer.ts";

export type Points = CurveEvaluator["points"];

/** The points of a function that is straight between its `bends`, over the issue's range. */
export function curveOf(issue: NumericIssue, score: (x: number) => number, bends: readonly number[] = []): Points {
  // An integer issue has no values between two integers, so a bend there is replaced by the integers around it.
  const near = issue.kind === "integer" ? bends.flatMap((x) => [Math.floor(x), Math.ceil(x)]) : bends;
  const inside = near.filter((x) => x > issue.min && x < issue.max);
  return [...new Set([issue.min, ...inside, issue.max])].sort((a, b) => a - b).map((x) => [x, score(x) + 0]);
}

/**
 * The width of a vertical step at `x`: a curve needs two distinct points for one, so they are a rounding error apart.
 */
export function stepWidthAt(x: number): number {
  return Math.max(Math.abs(x), 1) * Number.EPSILON;
}

/** Whether two curves give the same scores throughout the issue's range. */
export function sameCurve(issue: NumericIssue, a: Points, b: Points): boolean {
  const gap = (x: number): number => scoreOf({ weight: 1, points: a }, x) - scoreOf({ weight: 1, points: b }, x);
  const bends = [...a, ...b].map(([x]) => x);
  return curveOf(issue, gap, bends).every(([, difference]) => Math.abs(difference) <= TOLERANCE);
}
