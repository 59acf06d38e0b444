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

/** The least and the greatest number in a list. */
export function rangeOf(numbers: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < numbers.length; i++) {
    min = Math.min(min, numbers[i]!);
    max = Math.max(max, numbers[i]!);
  }
  return { min, max };
}

/** Insertion sort gives way to the built-in one once it has moved each index this far on average. */
const MAX_MOVES = 16;

/** Sorts the indexes from `start` up to `end` by their numbers. Equal numbers keep their order. */
function sortRun(order: Uint32Array, numbers: Float64Array, start: number, end: number): void {
  for (let i = start + 1, moves = 0; i < end; i++) {
    const index = order[i]!;
    let place = i;
    for (; place > start && numbers[order[place - 1]!]! > numbers[index]!; place--) order[place] = order[place - 1]!;
    order[place] = index;
    moves += i - place;
    if (moves <= MAX_MOVES * (end - start)) continue;
    order.subarray(start, end).sort((a, b) => numbers[a]! - numbers[b]! || a - b);
    return;
  }
}

/** The indexes of the numbers in ascending order of the numbers. Equal numbers keep their order. */
export function ascendingOrder(numbers: Float64Array): Uint32Array {
  // Utilities are spread fairly evenly, so distributing them into buckets leaves little to compare.
  const { min, max } = rangeOf(numbers);
  const buckets = (numbers.length >> 1) + 1;
  const perUnit = (buckets - 1) / (max - min);
  const scale = Number.isFinite(perUnit) ? perUnit : 0;
  const ends = new Uint32Array(buckets + 1);
  for (let i = 0; i < numbers.length; i++) ends[(((numbers[i]! - min) * scale) | 0) + 1]!++;
  for (let bucket = 1; bucket <= buckets; bucket++) ends[bucket]! += ends[bucket - 1]!;
  const order = new Uint32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) order[ends[((numbers[i]! - min) * scale) | 0]!++] = i;
  for (let bucket = 0, start = 0; bucket < buckets; start = ends[bucket++]!)
    sortRun(order, numbers, start, ends[bucket]!);
  return order;
}
