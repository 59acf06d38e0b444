import type { Experience } from "./experience.ts";
import { type Style, TUNING } from "./tuning.ts";

/** The hypotheses for a firm opponent: the stretch at which it accepts a last offer half of the time. */
const TOLERANCES = [-0.03, 0.03, 0.08, 0.15, 0.25, 0.37, 0.52, 0.7];
/** The chance that an answer goes against the true hypothesis. */
const LAPSE = 0.04;
/** A trial counts this much less for each later one, since an opponent that learns may change. */
const TRIAL_DECAY = 0.95;

const chanceWithin = (tolerance: number, stretch: number): number =>
  1 / (1 + Math.exp((stretch - tolerance) / (0.03 + 0.2 * Math.max(0, tolerance))));

/** A belief about how far the opponents will go to accept a last offer. */
export class Tolerance {
  /** The chance that they take whatever beats their reservation values. */
  readonly yielding: number;
  /** The chance that they do not, as a multiple of that chance for strangers. */
  readonly firmness: number;
  /** The chance of each of `TOLERANCES`, given that they are firm. */
  private readonly weights: readonly number[];

  /** `lastWord` says that the opponents cannot answer the party's last offer with one of their own. */
  constructor(style: Style, { yields, trials }: Experience, lastWord: boolean) {
    const odds = lastWord ? style.yieldingOdds : style.earlyYieldingOdds;
    const prior = TOLERANCES.map((tolerance, i) => {
      const width = (TOLERANCES[i + 1] ?? 1) - tolerance;
      return width * Math.exp(-Math.max(0, tolerance) / style.tolerance);
    });
    const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b);
    // Who accepts with an offer to spare would accept without one, and who refuses without one would refuse with one.
    const relevant = trials.filter((trial) => trial.lastWord === lastWord || trial.accepted === lastWord);
    const likelihood = (chanceAt: (stretch: number) => number): number =>
      relevant.reduce((product, { stretch, accepted }) => {
        const chance = LAPSE + (1 - 2 * LAPSE) * chanceAt(stretch);
        return product ** TRIAL_DECAY * (accepted ? chance : 1 - chance);
      }, 1);
    const firm = prior.map((weight, i) => weight * likelihood((stretch) => chanceWithin(TOLERANCES[i]!, stretch)));
    const yielding = Math.exp(odds + TUNING.experienceOdds * yields) * sum(prior) * likelihood(() => 1);
    this.yielding = yielding / (yielding + sum(firm));
    this.firmness = (1 - this.yielding) * (1 + Math.exp(odds));
    this.weights = firm.map((weight) => weight / sum(firm));
  }

  chanceIfFirm(stretch: number): number {
    return this.weights.reduce((sum, weight, i) => sum + weight * chanceWithin(TOLERANCES[i]!, stretch), 0);
  }
}
