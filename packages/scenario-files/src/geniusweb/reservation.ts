import { type Evaluator, type Issue, scoreOf } from "@arena/domain";
import { sum } from "../numbers.ts";
import { highestUtility } from "../rescale.ts";
import { TOLERANCE } from "../writer.ts";

const SEARCH_STEPS = 5_000_000;

/**
 * GeniusWeb's reservation value is the utility of a bid, which may leave issues out. This finds the entries of such a
 * bid (null for an issue left out), or gives null when a bounded search finds none.
 */
export function bidWithUtility(
  issues: readonly Issue[],
  evaluators: readonly Evaluator[],
  target: number,
): (number | null)[] | null {
  const bests = evaluators.map((evaluator) => highestUtility([evaluator]));
  const bestFrom = [...issues.keys(), issues.length].map((at) => sum(bests.slice(at)));
  let steps = 0;

  function search(at: number, missing: number): (number | null)[] | null {
    if (Math.abs(missing) <= TOLERANCE) return issues.slice(at).map(() => null);
    if (missing < 0 || missing > bestFrom[at]! + TOLERANCE) return null;
    const [issue, evaluator] = [issues[at]!, evaluators[at]!];
    const [first, last] = issue.kind === "discrete" ? [0, issue.values.length - 1] : [issue.min, issue.max];
    const without = search(at + 1, missing);
    if (without) return [null, ...without];
    for (let entry = first; entry <= last && steps++ < SEARCH_STEPS; entry++) {
      const worth = evaluator.weight * scoreOf(evaluator, entry);
      const rest = worth > 0 && search(at + 1, missing - worth);
      if (rest) return [entry, ...rest];
    }
    return null;
  }

  return search(0, target);
}
