import {
  countingEstimator,
  createRandom,
  drawRanking,
  type Profile,
  rankCorrelation,
  regressionEstimator,
  sampleOutcomes,
  utilityOf,
} from "../packages/domain/src/index.ts";
import { type Figure, median } from "./figure.ts";
import { geniusScenario } from "./genius-scenarios.ts";

const PROFILES = 9;
const RANKINGS_EACH = 20;
/** By how much regression must beat counting. */
const MARGIN = 0.1;

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

export async function measure(): Promise<Figure[]> {
  const files = Array.from({ length: PROFILES }, (_, i) => `party${i + 1}_utility.xml`);
  const { domain, profiles } = geniusScenario("partydomain", "party_domain.xml", files);
  const utilities = (profile: Profile): number[] => sampleOutcomes(domain, [profile], Infinity).flat();

  return [10, 20, 50].flatMap((size): Figure[] => {
    const random = createRandom(size);
    const trials = profiles.flatMap((profile) => {
      const truth = utilities(profile);
      return Array.from({ length: RANKINGS_EACH }, () => {
        const ranking = drawRanking(domain, profile, size, random);
        const known = {
          ranking,
          worstUtility: utilityOf(profile, ranking[0]!),
          bestUtility: utilityOf(profile, ranking.at(-1)!),
          reservation: profile.reservation,
          discount: profile.discount,
        };
        const start = performance.now();
        const estimate = regressionEstimator(domain, known);
        const milliseconds = performance.now() - start;
        return {
          truth,
          milliseconds,
          regression: utilities(estimate),
          counting: utilities(countingEstimator(domain, known)),
        };
      });
    });
    const quality = (estimator: "counting" | "regression"): { correlation: number; error: number } => ({
      correlation: mean(trials.map((trial) => rankCorrelation(trial.truth, trial[estimator]) ?? 0)),
      error: mean(
        trials.map((trial) => mean(trial.truth.map((utility, i) => Math.abs(utility - trial[estimator][i]!)))),
      ),
    });
    const counting = quality("counting");
    const regression = quality("regression");
    const target = { atLeast: Number((counting.correlation + MARGIN).toFixed(3)) };
    return [
      { name: `${size} bids, counting`, value: counting.correlation, unit: "rank correlation" },
      { name: `${size} bids, regression`, value: regression.correlation, unit: "rank correlation", target },
      { name: `${size} bids, counting's mean error`, value: counting.error, unit: "utility" },
      { name: `${size} bids, regression's mean error`, value: regression.error, unit: "utility" },
      { name: `${size} bids, regression's time`, value: median(trials.map((trial) => trial.milliseconds)), unit: "ms" },
    ];
  });
}
