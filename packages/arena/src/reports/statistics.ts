/// <reference path="./jstat.d.ts" />
import jStat from "jstat";

/** Scores closer than this are equal. */
export const SAME_SCORE = 1e-12;

/** Observations that may depend on one another, but on no other cluster's. */
export interface Cluster {
  readonly sum: number;
  readonly count: number;
}

interface Estimate {
  readonly mean: number;
  readonly clusters: number;
  /** The standard error with its degrees of freedom. Null for a lone cluster. */
  readonly spread: { readonly error: number; readonly freedom: number } | null;
}

export function pool(clusters: readonly Cluster[]): Cluster {
  let [sum, count] = [0, 0];
  for (const cluster of clusters) {
    sum += cluster.sum;
    count += cluster.count;
  }
  return { sum, count };
}

/**
 * The mean of all observations, with the standard error of the jackknife that leaves out one cluster at a time.
 * Differences between strata add no error, unless a stratum is too small to show its own spread.
 */
export function estimate(given: readonly (readonly Cluster[])[]): Estimate {
  const strata = given.some(({ length }) => length < 2) ? [given.flat()] : given;
  const { sum, count } = pool(strata.map(pool));
  const mean = sum / count;
  const clusters = strata.reduce((total, { length }) => total + length, 0);
  if (clusters < 2) return { mean, clusters, spread: null };

  let variance = 0;
  for (const stratum of strata) {
    const influences = stratum.map((cluster) => (cluster.sum - mean * cluster.count) / (count - cluster.count));
    const centre = influences.reduce((a, b) => a + b) / influences.length;
    variance +=
      (influences.reduce((total, influence) => total + (influence - centre) ** 2, 0) * influences.length) /
      (influences.length - 1);
  }
  const error = (Math.sqrt(variance) * (clusters - 1)) / clusters;
  return { mean, clusters, spread: { error, freedom: clusters - strata.length } };
}

const criticalValues = new Map<number, number>();

/** Student's 95% interval. */
export function intervalOf({ mean, spread }: Estimate): [low: number, high: number] | null {
  if (!spread) return null;
  if (!criticalValues.has(spread.freedom))
    criticalValues.set(spread.freedom, jStat.studentt.inv(0.975, spread.freedom));
  const margin = criticalValues.get(spread.freedom)! * spread.error;
  return [mean - margin, mean + margin];
}

/** The two-sided p-value of a true mean of 0. */
export function pValueOf({ mean, clusters, spread }: Estimate): number | null {
  if (!spread) return null;
  if (Math.abs(mean) <= SAME_SCORE) return 1;
  // With zero variance t is infinite however few the clusters are, so use the sign test.
  if (spread.error <= SAME_SCORE) return 2 ** (1 - clusters);
  return Math.min(1, 2 * jStat.studentt.cdf(-Math.abs(mean) / spread.error, spread.freedom));
}

/** Holm's correction for a family of `family` tests, in which those that are absent or null count as p = 1. */
export function holm(values: readonly (number | null)[], family: number): (number | null)[] {
  const corrected = [...values];
  const order = values.flatMap((p, place) => (p === null ? [] : [{ p, place }])).sort((a, b) => a.p - b.p);
  let floor = 0;
  order.forEach(({ p, place }, rejected) => {
    floor = Math.max(floor, Math.min(1, p * (family - rejected)));
    corrected[place] = floor;
  });
  return corrected;
}
