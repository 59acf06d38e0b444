/** One measured figure. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly target?: { readonly atMost: number } | { readonly atLeast: number };
}

export function meetsTarget({ value, target }: Figure): boolean {
  return !target || ("atMost" in target ? value <= target.atMost : value >= target.atLeast);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The median of several runs of a measurement, one after the other. */
export async function medianOf(runs: number, measure: () => number | Promise<number>): Promise<number> {
  const values: number[] = [];
  for (let i = 0; i < runs; i++) values.push(await measure());
  return median(values);
}

/** How many seconds the work takes. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Runs a whole benchmark several times, and gives each figure its median. */
export async function medianFigures(runs: number, measure: () => Promise<Figure[]>): Promise<Figure[]> {
  const all: Figure[][] = [];
  for (let i = 0; i < runs; i++) all.push(await measure());
  return all[0]!.map((figure, i) => ({ ...figure, value: median(all.map((figures) => figures[i]!.value)) }));
}
