import type { Feedback } from "negotiation-arena/client";

/** A bid as the mediator sees it: for each issue, the index of one of the values that it considers. */
export type Levels = readonly number[];

/** One party's preferences, as far as its feedback shows them. */
interface FeedbackModel {
  observe(from: Levels, to: Levels, feedback: Feedback): void;
  /** Learns from the observations, and returns the estimated utility, from 0 for the worst bid to 1 for the best. */
  fit(): (bid: Levels) => number;
}

const CHANCE_OF_BETTER = { better: 1, same: 0.5, worse: 0 };
const OBSERVATIONS_KEPT = 1000;
const PASSES = 40;
const STEP = 0.3;

/** Logistic regression on pairs: the greater the gain in summed worths, the likelier a "better". */
export function createFeedbackModel(levelCounts: readonly number[]): FeedbackModel {
  const observations: { from: Levels; to: Levels; feedback: Feedback }[] = [];
  let seen = 0;
  return {
    observe(from, to, feedback): void {
      observations[seen++ % OBSERVATIONS_KEPT] = { from, to, feedback };
    },
    fit(): (bid: Levels) => number {
      const worths = levelCounts.map((count) => new Array<number>(count).fill(0));
      const total = (bid: Levels): number => bid.reduce((sum, level, i) => sum + worths[i]![level]!, 0);
      for (let pass = 0; pass < PASSES; pass++) {
        for (const { from, to, feedback } of observations) {
          const step = STEP * (CHANCE_OF_BETTER[feedback] - 1 / (1 + Math.exp(total(from) - total(to))));
          for (const [i, worth] of worths.entries()) {
            worth[to[i]!]! += step;
            worth[from[i]!]! -= step;
          }
        }
      }
      const low = worths.reduce((sum, worth) => sum + Math.min(...worth), 0);
      const high = worths.reduce((sum, worth) => sum + Math.max(...worth), 0);
      return (bid) => (high > low ? (total(bid) - low) / (high - low) : 1);
    },
  };
}
