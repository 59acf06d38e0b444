import { type Domain, entryAt, type Issue, positionOf, valueCount } from "../domain.ts";
import type { Aggregate, Bound, Box } from "../profile.ts";
import type { Random } from "../random.ts";
import { firstIndex } from "../sorted.ts";
import type { Preferences } from "../utility.ts";

/** Makes one random step from a bid, by calling `set` for each entry that it changes. */
type Move = (bid: readonly number[], random: Random, set: (issue: number, entry: number) => void) => void;

function boxesOf(term: Box | Aggregate): Box[] {
  return "bounds" in term ? [term] : term.terms.flatMap(boxesOf);
}

/** The bound in positions instead of entries; `min` exceeds `max` when no value lies within it. */
function positionsWithin(issue: Issue, bound: Bound): Bound {
  const count = valueCount(issue);
  return {
    issue: bound.issue,
    min: firstIndex(count, (position) => entryAt(issue, position) >= bound.min),
    max: firstIndex(count, (position) => entryAt(issue, position) > bound.max) - 1,
  };
}

/**
 * The steps of a local search: one issue to another value, or straight into a box, since utility is flat between boxes.
 */
export function createMove({ issues }: Domain, profiles: readonly Preferences[]): Move {
  const counts = issues.map(valueCount);
  const boxes = profiles
    .flatMap((profile) =>
      typeof profile !== "function" && profile.kind === "nonlinear" ? boxesOf(profile.formula) : [],
    )
    .map((box) => box.bounds.map((bound) => positionsWithin(issues[bound.issue]!, bound)))
    .filter((bounds) => bounds.length > 0 && bounds.every(({ min, max }) => min <= max));
  return (bid, random, set) => {
    const kind = random.number();
    if (boxes.length > 0 && kind < 0.5) {
      for (const { issue, min, max } of boxes[Math.floor(2 * kind * boxes.length)]!) {
        const position = positionOf(issues[issue]!, bid[issue]!);
        if (position < min || position > max) set(issue, entryAt(issues[issue]!, position < min ? min : max));
      }
      return;
    }
    const i = random.integer(0, issues.length - 1);
    const last = counts[i]! - 1;
    if (issues[i]!.kind === "discrete" || kind < 0.75) return set(i, entryAt(issues[i]!, random.integer(0, last)));
    // Strides of every order of magnitude, so that a range of billions can be both crossed and fine-tuned.
    const stride = Math.floor(counts[i]! ** random.number()) * (kind < 0.875 ? 1 : -1);
    set(i, entryAt(issues[i]!, Math.min(Math.max(positionOf(issues[i]!, bid[i]!) + stride, 0), last)));
  };
}
