export const total = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);

/** The numbers in the same proportions, with this sum. All zero, they share it equally. */
export function scaledTo(sum: number, numbers: readonly number[]): number[] {
  const before = total(numbers);
  return numbers.map((each) => (before > 0 ? (each * sum) / before : sum / numbers.length));
}

/** Moves one weight as near to `wanted` as the locks allow. The other unlocked ones make up the sum of 1. */
export function moveWeight(
  weights: readonly number[],
  moved: number,
  wanted: number,
  locked: ReadonlySet<number>,
): number[] {
  const free = [...weights.keys()].filter((i) => i !== moved && !locked.has(i));
  const room = Math.max(1 - total(weights.filter((_, i) => i !== moved && locked.has(i))), 0);
  const weight = free.length === 0 ? room : Math.min(Math.max(wanted, 0), room);
  const shares = scaledTo(
    room - weight,
    free.map((i) => weights[i]!),
  );
  return weights.map((each, i) => (i === moved ? weight : (shares[free.indexOf(i)] ?? each)));
}
