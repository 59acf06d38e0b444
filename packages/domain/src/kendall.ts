/** How many pairs are tied, in a list where tied items stand together. */
function tiedPairs(length: number, tiesWithPrevious: (i: number) => boolean): number {
  let pairs = 0;
  for (let i = 1, run = 0; i < length; i++) {
    run = tiesWithPrevious(i) ? run + 1 : 0;
    pairs += run;
  }
  return pairs;
}

/** A merge sort that also counts the pairs that were out of order. */
function sortCountingInversions(values: Float64Array): { sorted: Float64Array; inversions: number } {
  const { length } = values;
  let [from, to]: [Float64Array, Float64Array] = [values, new Float64Array(length)];
  let inversions = 0;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let out = start, left = start, right = middle; out < end; out++) {
        const takesRight = left === middle || (right < end && from[right]! < from[left]!);
        if (takesRight) inversions += middle - left;
        to[out] = from[takesRight ? right++ : left++]!;
      }
    }
    [from, to] = [to, from];
  }
  return { sorted: from, inversions };
}

/** Kendall's tau-b, from −1 to 1, by Knight's method. Only equal numbers are tied. Null when either list is constant. */
export function kendallTau(a: ArrayLike<number>, b: ArrayLike<number>): number | null {
  const { length } = a;
  if (length !== b.length) throw new RangeError(`cannot correlate ${length} numbers with ${b.length}`);
  const order = Array.from({ length }, (_, i) => i).sort((i, j) => a[i]! - a[j]! || b[i]! - b[j]!);
  const same = (list: ArrayLike<number>, i: number): boolean => list[order[i]!] === list[order[i - 1]!];
  const tiedInA = tiedPairs(length, (i) => same(a, i));
  const tiedInBoth = tiedPairs(length, (i) => same(a, i) && same(b, i));
  const { sorted, inversions } = sortCountingInversions(Float64Array.from(order, (i) => b[i]!));
  const tiedInB = tiedPairs(length, (i) => sorted[i] === sorted[i - 1]);
  const pairs = (length * (length - 1)) / 2;
  if (tiedInA === pairs || tiedInB === pairs) return null;
  const surplus = pairs - tiedInA - tiedInB + tiedInBoth - 2 * inversions;
  return Math.max(-1, Math.min(1, surplus / Math.sqrt(pairs - tiedInA) / Math.sqrt(pairs - tiedInB)));
}
