import { entryAt, type Issue, valueCount } from "../domain.ts";
import type { Evaluator } from "../profile.ts";
import { firstIndex } from "../sorted.ts";
import { scoreOf } from "../utility.ts";

/** One issue of an additive profile, seen in the order of what its values are worth. */
export interface Axis {
  /** The issue's index in the domain. */
  readonly issue: number;
  readonly worst: number;
  readonly best: number;
  /** What a bid's entry adds to the utility. */
  worth(entry: number): number;
  /** The entries worth from `min` to `max`, those worth nearest to `ideal` first. */
  around(ideal: number, min?: number, max?: number): Generator<number, void>;
}

/** Entries in ascending order of worth. An integer issue's runs are never listed, as they may be billions long. */
interface Run {
  readonly length: number;
  at(index: number): number | undefined;
}

const LISTED_INTEGERS = 64;

function runsOf(issue: Issue, evaluator: Evaluator, worth: (entry: number) => number): Run[] {
  const length = valueCount(issue);
  if (issue.kind !== "integer" || "scores" in evaluator || length <= LISTED_INTEGERS) {
    return [Array.from({ length }, (_, position) => entryAt(issue, position)).sort((a, b) => worth(a) - worth(b))];
  }
  const bends = evaluator.points.flatMap(([x]) => [Math.ceil(x), Math.floor(x) + 1]);
  const starts = [...new Set([issue.min, ...bends.filter((x) => x > issue.min && x <= issue.max)])];
  return starts.map((first, i) => {
    const last = (starts[i + 1] ?? issue.max + 1) - 1;
    const rising = worth(first) <= worth(last);
    return { length: last - first + 1, at: (index) => (rising ? first + index : last - index) };
  });
}

export function createAxis(index: number, issue: Issue, evaluator: Evaluator): Axis {
  const worth = (entry: number): number => evaluator.weight * scoreOf(evaluator, entry);
  const runs = runsOf(issue, evaluator, worth);
  return {
    issue: index,
    worst: runs.map((run) => run.at(0)!).reduce((a, b) => (worth(b) < worth(a) ? b : a)),
    best: runs.map((run) => run.at(run.length - 1)!).reduce((a, b) => (worth(b) > worth(a) ? b : a)),
    worth,
    *around(ideal, min = -Infinity, max = Infinity) {
      const centre = Math.min(Math.max(ideal, min), max);
      const cursors = runs.flatMap((run) => {
        const above = firstIndex(run.length, (i) => worth(run.at(i)!) >= centre);
        return [
          { run, place: above, step: 1 },
          { run, place: above - 1, step: -1 },
        ];
      });
      for (;;) {
        let nearest: (typeof cursors)[number] | undefined;
        let least = Infinity;
        for (const cursor of cursors) {
          if (cursor.place < 0 || cursor.place >= cursor.run.length) continue;
          const next = worth(cursor.run.at(cursor.place)!);
          if (next < min || next > max || Math.abs(next - centre) >= least) continue;
          nearest = cursor;
          least = Math.abs(next - centre);
        }
        if (!nearest) return;
        yield nearest.run.at(nearest.place)!;
        nearest.place += nearest.step;
      }
    },
  };
}
