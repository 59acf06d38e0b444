import type { Aggregate, Box, NonlinearProfile } from "@arena/domain";
import { LIMITS } from "./limits.ts";
import { highest, lowest, sum } from "./numbers.ts";

/** The lowest and the highest value of a term, taking its boxes to be independent. */
export function termRange(term: Box | Aggregate): [number, number] {
  if ("bounds" in term) return [Math.min(0, term.utility), Math.max(0, term.utility)];
  if (term.terms.length === 0) return [0, 0];
  const ranges = term.terms.map(termRange);
  const ends = [0, 1].map(
    (end) => term.weight * { sum, min: lowest, max: highest }[term.kind](ranges.map((range) => range[end]!)),
  );
  return [lowest(ends), highest(ends)];
}

/** Nested weights and a tiny divisor can overflow, although each number is within the limit. Null when they do not. */
export function overflowFault({ formula, divisor }: Pick<NonlinearProfile, "formula" | "divisor">): string | null {
  if (termRange(formula).every((end) => Math.abs(end / divisor) <= LIMITS.magnitude)) return null;
  return "its utilities are too large (past 1e15); lower the formula's weights, or raise what it is divided by";
}
