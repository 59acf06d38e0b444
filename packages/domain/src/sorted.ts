/** The first index below `length` at which `reached` holds, or `length`. Once it holds, it must go on holding. */
export function firstIndex(length: number, reached: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the ascending numbers are less than `limit`: `firstIndex` without a callback, for inner loops. */
export function countBelow(ascending: Float64Array, limit: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The numbers in ascending order, and the index that each came from. Equal numbers keep their order. */
export function sortWithOrder(numbers: Float64Array): { ascending: Float64Array; order: Uint32Array } {
  // A typed array sorts several times faster without a comparator, so the indexes are placed afterwards.
  const ascending = numbers.slice().sort();
  const order = new Uint32Array(numbers.length);
  const placed = new Uint32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) {
    const first = countBelow(ascending, numbers[index]!);
    order[first + placed[first]!++] = index;
  }
  return { ascending, order };
}
