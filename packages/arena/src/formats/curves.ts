import type { CurveEvaluator, NumericIssue } from "@arena/domain";

export type Points = CurveEvaluator["points"];

/** The points of a function that is straight between its `bends`, over the issue's range. */
export function curveOf(issue: NumericIssue, score: (x: number) => number, bends: readonly number[] = []): Points {
  // Between two integers the function's shape is of no account, so a step there needs no special care.
  const near = issue.kind === "integer" ? bends.flatMap((x) => [Math.floor(x), Math.ceil(x)]) : bends;
  const inside = near.filter((x) => x > issue.min && x < issue.max);
  return [...new Set([issue.min, ...inside, issue.max])].sort((a, b) => a - b).map((x) => [x, score(x) + 0]);
}
