// Draws the sizes and evaluators of a scenario of a league's kind.
import type { TableEvaluator } from "../profile.ts";
import type { Random } from "../random.ts";
import { rescaled, rounded, roundedWeights, shares } from "./evaluators.ts";
import type { ScenarioKind, Scoring } from "./leagues.ts";
import type { Range } from "./options.ts";

type ScorePair = readonly [first: number, second: number];

/** A curve is x^p + y^p = 1, with p from 1 / this to this. Above 1, a compromise gives both parties more than half. */
const MAX_CURVE_POWER = 2;

/** An index, each drawn in proportion to its weight. */
function drawIndex(weights: readonly number[], random: Random): number {
  let left = random.number() * weights.reduce((a, b) => a + b);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.length - 1;
}

export function drawKind(kinds: readonly ScenarioKind[], random: Random): ScenarioKind {
  return kinds[
    drawIndex(
      kinds.map(({ chance }) => chance),
      random,
    )
  ]!;
}

/** The number of values of each issue. For a range of outcomes, issues of two values grow until a drawn size is reached. */
export function drawValueCounts(issues: number, size: ScenarioKind["size"], random: Random): number[] {
  if ("values" in size) return Array.from({ length: issues }, () => random.integer(...size.values));
  const target = random.integer(...size.outcomes);
  const growth = shares(issues, random);
  const counts = growth.map(() => 2);
  for (let outcomes = 2 ** issues; outcomes < target; ) {
    const grown = counts.map((count) => (outcomes / count) * (count + 1));
    const open = [...counts.keys()].filter((issue) => grown[issue]! <= size.outcomes[1]);
    if (open.length === 0) break;
    const issue =
      open[
        drawIndex(
          open.map((each) => growth[each]!),
          random,
        )
      ]!;
    counts[issue]!++;
    outcomes = grown[issue]!;
  }
  return counts;
}

/** `count` points from (0, 1) to (1, 0), none of which dominates another. */
function drawFrontier(count: number, random: Random): ScorePair[] {
  const power = MAX_CURVE_POWER ** (2 * random.number() - 1);
  return Array.from({ length: count }, (_, i) => {
    const step = i === 0 || i === count - 1 ? i : i + 0.8 * (random.number() - 0.5);
    const along = step / (count - 1);
    return [along ** (1 / power), (1 - along) ** (1 / power)];
  });
}

function drawFrontierScores(count: number, [least, most]: Range, random: Random): ScorePair[] {
  const size = Math.max(2, Math.round(count * (least + random.number() * (most - least))));
  const frontier = drawFrontier(size, random);
  const dominated = Array.from({ length: count - size }, (): ScorePair => {
    const [first, second] = random.pick(frontier);
    return [first * random.number(), second * random.number()];
  });
  // A value's place in the list must not tell what it is worth to the opponent.
  return random.shuffle([...frontier, ...dominated]);
}

function drawScores(scoring: Scoring, count: number, random: Random): ScorePair[] {
  if (scoring.kind === "frontier") return drawFrontierScores(count, scoring.share, random);
  if (scoring.kind === "zero-sum")
    return Array.from({ length: count }, (_, i) => [i / (count - 1), 1 - i / (count - 1)]);
  const [first, second] = [rescaled(shares(count, random)), rescaled(shares(count, random))];
  return first.map((score, i) => [score, second[i]!]);
}

/** The evaluators of each of the two parties. */
export function drawLeagueEvaluators(scoring: Scoring, counts: readonly number[], random: Random): TableEvaluator[][] {
  const scores = counts.map((count) => drawScores(scoring, count, random));
  return [0, 1].map((party) =>
    roundedWeights(shares(counts.length, random)).map((weight, issue) => ({
      weight,
      scores: scores[issue]!.map((pair) => rounded(pair[party]!)),
    })),
  );
}
