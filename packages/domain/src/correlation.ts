import { countBelow, firstIndex } from "./sorted.ts";

function deviations(values: ArrayLike<number>): Float64Array {
  // Measuring from the first value keeps a constant list exactly constant, whatever its mean rounds to.
  const shifted = Float64Array.from(values, (value) => value - values[0]!);
  const mean = shifted.reduce((sum, value) => sum + value, 0) / shifted.length;
  return shifted.map((value) => value - mean);
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, i) => sum + value * b[i]!, 0);
}

/** Pearson's correlation, from −1 to 1; 0 when either list is constant. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) throw new RangeError(`cannot correlate ${a.length} numbers with ${b.length}`);
  const x = deviations(a);
  const y = deviations(b);
  const scale = Math.sqrt(dot(x, x) * dot(y, y));
  return scale === 0 ? 0 : Math.max(-1, Math.min(1, dot(x, y) / scale));
}

function ranks(values: ArrayLike<number>): Float64Array {
  const ascending = Float64Array.from(values).sort();
  return Float64Array.from(
    values,
    (value) => (countBelow(ascending, value) + firstIndex(ascending.length, (i) => ascending[i]! > value)) / 2,
  );
}

/** Spearman's correlation: Pearson's of the ranks, where equal values share their mean rank. */
export function rankCorrelation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return correlation(ranks(a), ranks(b));
}
