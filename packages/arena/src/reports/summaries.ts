// An agent's mean with its interval, over all its seats and over each opponent's and scenario's.

import type { Imputed } from "./agent-tally.ts";
import type { Figure, SeatMeans } from "./figures.ts";
import type { ByScenario, PairingScores, Pairings } from "./pairings.ts";
import type { RunResults, ScoreSummary, Standing } from "./results.ts";
import { type Cluster, estimate, intervalOf, pool } from "./statistics.ts";
import { byName, entry } from "./tallies.ts";

type Unit = RunResults["unit"];
type Scores = ByScenario<PairingScores>;

interface Sources {
  readonly unit: Unit;
  readonly scores: Pairings;
  /** The figure that the agents are ranked by, and its totals. They are `scores` when it is the score. */
  readonly figure: Figure;
  readonly values: Pairings;
}

const NONE: Scores = new Map();

function byOpponent(scores: Scores): Map<string, Scores> {
  const opponents = new Map<string, Scores>();
  for (const [scenario, within] of scores) {
    for (const pairing of within) {
      for (const opponent of pairing.opponents) {
        const against = entry(opponents, opponent, () => new Map());
        entry(against, scenario, (): PairingScores[] => []).push(pairing);
      }
    }
  }
  return opponents;
}

function strataOf(unit: Unit, scores: Scores): Cluster[][] {
  const scenarios = [...scores.values()];
  return unit === "scenario" ? [scenarios.map(pool)] : scenarios;
}

/** Imputed seats move the mean, but are no evidence: the interval's width comes from the other seats alone. */
function summaryOf(sources: Sources, scores: Scores, values: Scores, imputed: SeatMeans | undefined): ScoreSummary {
  const withImputed = (figure: Figure, played: Cluster): Cluster =>
    pool(imputed ? [played, imputed.of(figure)] : [played]);
  const meanOf = ({ sum, count }: Cluster): number | null => (count > 0 ? sum / count : null);
  const strata = strataOf(sources.unit, values);
  const score = withImputed("score", pool(strataOf(sources.unit, scores).map(pool)));
  const agreed = pool([...scores.values()].flat().map(({ agreements, count }) => ({ sum: agreements, count })));
  const played = estimate(strata);
  const value = imputed
    ? meanOf(withImputed(sources.figure, pool(strata.flat())))
    : played.clusters > 0
      ? played.mean
      : null;
  const bounds = value === null ? null : intervalOf({ ...played, mean: value });
  const { lowest, highest } = sources.values;
  return {
    sessions: Math.round(score.count),
    score: sources.figure === "score" ? value! : meanOf(score)!,
    value,
    interval: bounds && [Math.max(bounds[0], Math.min(lowest, value!)), Math.min(bounds[1], Math.max(highest, value!))],
    agreementRate: meanOf(withImputed("agreementRate", agreed))!,
    imputed: imputed?.seats ?? 0,
  };
}

/** `order` is that of the standings. */
export function summariesOf(
  sources: Sources,
  agent: string,
  imputed: Imputed,
  order: readonly string[],
): ScoreSummary & Pick<Standing, "byOpponent" | "byScenario"> {
  const scores = sources.scores.scoresOf(agent);
  const values = sources.values === sources.scores ? scores : sources.values.scoresOf(agent);
  const scoresAgainst = byOpponent(scores);
  const valuesAgainst = values === scores ? scoresAgainst : byOpponent(values);
  const within = (all: Scores, scenario: string): Scores =>
    all.has(scenario) ? new Map([[scenario, all.get(scenario)!]]) : NONE;
  return {
    ...summaryOf(sources, scores, values, imputed.all.seats > 0 ? imputed.all : undefined),
    byOpponent: order
      .filter((opponent) => scoresAgainst.has(opponent) || imputed.byOpponent.has(opponent))
      .map((opponent) => ({
        opponent,
        ...summaryOf(
          sources,
          scoresAgainst.get(opponent) ?? NONE,
          valuesAgainst.get(opponent) ?? NONE,
          imputed.byOpponent.get(opponent),
        ),
      })),
    byScenario: [...new Set([...scores.keys(), ...imputed.byScenario.keys()])].sort(byName).map((scenario) => ({
      scenario,
      ...summaryOf(
        { ...sources, unit: "pairing" },
        within(scores, scenario),
        within(values, scenario),
        imputed.byScenario.get(scenario),
      ),
    })),
  };
}
