/** A normally distributed unknown. */
export interface Belief {
  readonly mean: number;
  readonly variance: number;
}

/** The statement that a sum of unknowns, as `[index, coefficient]`, is not negative. */
export type Inequality = readonly (readonly [number, number])[];

const SWEEPS = 12;
const DAMPING = 0.7;

/** The mean of a standard normal variable given that it exceeds −z (the inverse Mills ratio), to about 1e-3. */
function truncatedMean(z: number): number {
  const x = Math.abs(z);
  let fraction = x + 0.5 * (Math.sqrt(x * x + 4 * 12.5) - x);
  for (let k = 12; k > 0; k--) fraction = x + k / fraction;
  if (z <= 0) return fraction;
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  return density / (1 - density / fraction);
}

/**
 * The mean of each unknown, given that every inequality holds up to normal noise of this variance. It uses
 * expectation propagation with independent unknowns, so its time is linear in the length of the inequalities.
 */
export function posteriorMeans(
  priors: readonly Belief[],
  inequalities: readonly Inequality[],
  noise: number,
): number[] {
  // Beliefs and messages are kept as precision and precision × mean, in which they add up.
  const precisions = Float64Array.from(priors, ({ variance }) => 1 / variance);
  const scaledMeans = Float64Array.from(priors, ({ mean, variance }) => mean / variance);
  const factors = inequalities.map((terms) =>
    terms.map(([index, coefficient]) => ({
      index,
      coefficient,
      precision: 0,
      scaledMean: 0,
      mean: 0.5,
      variance: 0.5,
    })),
  );
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const terms of factors) {
      let mean = 0;
      let variance = noise;
      for (const term of terms) {
        term.variance = 1 / (precisions[term.index]! - term.precision);
        term.mean = (scaledMeans[term.index]! - term.scaledMean) * term.variance;
        mean += term.coefficient * term.mean;
        variance += term.coefficient ** 2 * term.variance;
      }
      const deviation = Math.sqrt(variance);
      const shift = truncatedMean(mean / deviation);
      const shrink = Math.min(Math.max(shift * (shift + mean / deviation), 0), 1);
      for (const term of terms) {
        const reach = (term.coefficient * term.variance) / deviation;
        const newPrecision = 1 / (term.variance - reach * reach * shrink);
        const precision = newPrecision - 1 / term.variance;
        const scaledMean = (term.mean + reach * shift) * newPrecision - term.mean / term.variance;
        precisions[term.index]! += DAMPING * (precision - term.precision);
        scaledMeans[term.index]! += DAMPING * (scaledMean - term.scaledMean);
        term.precision += DAMPING * (precision - term.precision);
        term.scaledMean += DAMPING * (scaledMean - term.scaledMean);
      }
    }
    factors.reverse();
  }
  return Array.from(scaledMeans, (scaledMean, index) => scaledMean / precisions[index]!);
}
