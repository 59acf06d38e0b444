import { countBelow, firstIndex } from "./sorted.ts";
import { EPSILON } from "./utility.ts";

function isConstant(values: ArrayLike<number>): boolean {
  return Float64Array.from(values).every((value) => Math.abs(value - values[0]!) <= EPSILON);
}

function deviations(values: ArrayLike<number>): Float64Array {
  const all = Float64Array.from(values);
  const mean = all.reduce((sum, value) => sum + value, 0) / all.length;
  return all.map((value) => value - mean);
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, i) => sum + value * b[i]!, 0);
}

/** Pearson's correlation, from −1 to 1; null when either list is constant, or so large that it overflows. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number | null {
  if (a.length !== b.length) throw new RangeError(`cannot correlate ${a.length} numbers with ${b.length}`);
  if (isConstant(a) || isConstant(b)) return null;
  const x = deviations(a);
  const y = deviations(b);
  const scale = Math.sqrt(dot(x, x) * dot(y, y));
  return Number.isFinite(scale) ? Math.max(-1, Math.min(1, dot(x, y) / scale)) : null;
}

function ranks(values: ArrayLike<number>): Float64Array {
  const ascending = Float64Array.from(values).sort();
  return Float64Array.from(
    values,
    (value) => (countBelow(ascending, value) + firstIndex(ascending.length, (i) => ascending[i]! > value)) / 2,
  );
}

/** Spearman's correlation: Pearson's of the ranks, where equal values share their mean rank. */
export function rankCorrelation(a: ArrayLike<number>, b: ArrayLike<number>): number | null {
  // Ranks would turn the rounding errors of a constant list into an order.
  return isConstant(a) || isConstant(b) ? null : correlation(ranks(a), ranks(b));
}
