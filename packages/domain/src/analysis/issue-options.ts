import { entryAt, type Issue, valueCount } from "../domain.ts";
import type { Evaluator } from "../profile.ts";
import { scoreOf } from "../utility.ts";
import { undominatedRows } from "./dominance.ts";
import { type Columns, selectRows } from "./point.ts";

/** The entries of one issue that can be part of a Pareto-optimal bid, with what each adds to each party's utility. */
export interface IssueOptions {
  readonly entries: readonly number[];
  readonly worths: Columns;
  /** False when a contested range was too long to list, so that the entries are evenly spaced samples of it. */
  readonly complete: boolean;
}

const worthOf = (evaluator: Evaluator, entry: number): number => evaluator.weight * scoreOf(evaluator, entry);

/**
 * Between two bends every party's worth is linear. Unless it rises for one and falls for another, only the ends matter.
 */
function integerCandidates(
  min: number,
  max: number,
  evaluators: readonly Evaluator[],
  limit: number,
): Omit<IssueOptions, "worths"> {
  const bends = evaluators.flatMap((e) =>
    "points" in e ? e.points.flatMap(([x]) => [Math.floor(x), Math.ceil(x)]) : [],
  );
  const ends = [...new Set([min, max, ...bends.filter((x) => x > min && x < max)])].sort((a, b) => a - b);
  const contested = ends
    .slice(1)
    .map((last, i) => ({ first: ends[i]!, last }))
    .filter(({ first, last }) => {
      const rises = evaluators.map((evaluator) => worthOf(evaluator, last) - worthOf(evaluator, first));
      return rises.some((rise) => rise > 0) && rises.some((rise) => rise < 0);
    });
  const stride = Math.ceil(contested.reduce((sum, { first, last }) => sum + last - first, 0) / limit);
  const entries = [...ends];
  for (const { first, last } of contested) {
    for (let entry = first + stride; entry < last; entry += stride) entries.push(entry);
  }
  return { entries, complete: stride <= 1 };
}

export function optionsOf(issue: Issue, evaluators: readonly Evaluator[], limit: number): IssueOptions {
  const { entries, complete } =
    issue.kind === "integer" && evaluators.every((evaluator) => "points" in evaluator)
      ? integerCandidates(issue.min, issue.max, evaluators, limit)
      : {
          entries: Array.from({ length: valueCount(issue) }, (_, position) => entryAt(issue, position)),
          complete: true,
        };
  const worths = evaluators.map((evaluator) => Float64Array.from(entries, (entry) => worthOf(evaluator, entry)));
  const rows = undominatedRows(worths);
  return { entries: rows.map((row) => entries[row]!), worths: selectRows(worths, rows), complete };
}
