import type { Bid } from "@arena/domain";
import { binValues } from "./bins.ts";
import { defineModel } from "./component.ts";

/** How likely each of some hypotheses about one number is. */
interface Belief {
  readonly hypotheses: readonly number[];
  readonly chances: Float64Array;
  mean: number;
}

const SCORES = [0, 0.25, 0.5, 0.75, 1];
const RELATIVE_WEIGHTS = [0.25, 0.5, 1, 1.5, 2];
/** Keeps every hypothesis alive, so that early evidence can be overturned and nothing underflows. */
const LEAST_LIKELIHOOD = 0.01;

function uniform(hypotheses: readonly number[]): Belief {
  const chances = new Float64Array(hypotheses.length).fill(1 / hypotheses.length);
  return { hypotheses, chances, mean: hypotheses.reduce((sum, value) => sum + value, 0) / hypotheses.length };
}

function revise(belief: Belief, likelihood: (hypothesis: number) => number): void {
  const { hypotheses, chances } = belief;
  const weighted = chances.map((chance, i) => chance * (likelihood(hypotheses[i]!) + LEAST_LIKELIHOOD));
  const total = weighted.reduce((sum, chance) => sum + chance, 0);
  chances.set(weighted.map((chance) => chance / total));
  belief.mean = chances.reduce((sum, chance, i) => sum + chance * hypotheses[i]!, 0);
}

/**
 * After Hindriks and Tykhonov's scalable model. The opponent is assumed to start at its best bid and concede slowly.
 * Each weight and each value's score has hypotheses of its own, which are judged by how near they bring a new bid to
 * the assumed utility while all other numbers stand at their means.
 */
export const bayesian = defineModel(
  ({ domain, params }) => {
    const bins = binValues(domain);
    const weights = domain.issues.map(() => uniform(RELATIVE_WEIGHTS));
    const scores = bins.counts.map((length) => Array.from({ length }, () => uniform(SCORES)));
    const seen = new Set<string>();
    const scoreOf = (bid: Bid, i: number): Belief => scores[i]![bins.of(bid, i)]!;

    function sums(bid: Bid): [weighted: number, total: number] {
      let [weighted, total] = [0, 0];
      for (const [i, weight] of weights.entries()) {
        weighted += weight.mean * scoreOf(bid, i).mean;
        total += weight.mean;
      }
      return [weighted, total];
    }

    return {
      update({ bid, time }): void {
        // A repeated bid is no new evidence, and would seem to have lost utility with time.
        if (seen.size === seen.add(bid.join()).size) return;
        const assumed = 1 - params.concession * time;
        const likelihood = (utility: number): number => Math.exp(-(((utility - assumed) / params.noise) ** 2) / 2);
        const [weighted, total] = sums(bid);
        for (const [i, weight] of weights.entries()) {
          const score = scoreOf(bid, i);
          const [w, s] = [weight.mean, score.mean];
          revise(score, (hypothesis) => likelihood((weighted + w * (hypothesis - s)) / total));
          revise(weight, (hypothesis) => likelihood((weighted + (hypothesis - w) * s) / (total + hypothesis - w)));
        }
      },
      utility(bid): number {
        const [weighted, total] = sums(bid);
        return weighted / total;
      },
    };
  },
  {
    description: "After Hindriks and Tykhonov: finds the weights and scores that make the offers a slow concession.",
    parameters: {
      concession: {
        description: "The utility that the opponent is assumed to give up by the deadline.",
        default: 0.2,
        min: 0,
        max: 1,
      },
      noise: { description: "How far an offer's utility is expected to stray from that.", default: 0.25, min: 0.01 },
    },
  },
);
