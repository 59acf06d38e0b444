import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  additiveProfiles,
  allBids,
  anyProfiles,
  integerDomain,
  linearProfile,
  scenarios,
  seeded,
} from "../../../../test/support/small-spaces.ts";
import {
  countingEstimator,
  createRandom,
  drawRanking,
  generateScenario,
  rankCorrelation,
  regressionEstimator,
  utilityOf,
} from "../index.ts";

function ranked(domain, profile, size, seed = 1) {
  const ranking = drawRanking(domain, profile, size, createRandom(seed));
  const [worstUtility, bestUtility] = [ranking[0], ranking.at(-1)].map((bid) => utilityOf(profile, bid));
  return { ranking, worstUtility, bestUtility, reservation: profile.reservation, discount: profile.discount };
}

const sizes = fc.integer({ min: 2, max: 40 });

describe("a ranking", () => {
  test("holds distinct bids in ascending order, from the true worst to the true best", () => {
    fc.assert(
      fc.property(scenarios(anyProfiles), sizes, fc.integer(), ({ domain, profiles: [profile] }, size, seed) => {
        const all = allBids(domain).map((bid) => utilityOf(profile, bid));
        const { ranking, worstUtility, bestUtility } = ranked(domain, profile, size, seed);
        const utilities = ranking.map((bid) => utilityOf(profile, bid));
        expect([ranking.length, new Set(ranking.map(String)).size]).toEqual(Array(2).fill(Math.min(size, all.length)));
        expect(utilities).toEqual(utilities.toSorted((a, b) => a - b));
        expect(worstUtility).toBeCloseTo(Math.min(...all), 12);
        expect(bestUtility).toBeCloseTo(Math.max(...all), 12);
      }),
      seeded(200),
    );
  });

  test("of a huge integer domain depends only on the seed", () => {
    const domain = integerDomain(20, 1e9);
    const draw = (seed) => ranked(domain, linearProfile(domain, false), 10, seed).ranking;
    expect([draw(1)[0], draw(1)[9]]).toEqual([Array(20).fill(1e9), Array(20).fill(0)]);
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
  });
});

describe("estimators", () => {
  test("counting adds each bid's rank to its values", () => {
    const issues = [
      ["a", "b", "c"],
      ["x", "y"],
    ].map((values, i) => ({ name: `issue${i}`, kind: "discrete", values }));
    const ranking = [
      [0, 0],
      [1, 0],
      [1, 1],
      [2, 1],
    ];
    // Totals are 0, 3, 3 for the first issue and 1, 5 for the second.
    expect(countingEstimator({ name: "", issues }, { ranking, reservation: 0.2, discount: 0.9 })).toMatchObject({
      evaluators: [
        { weight: 3 / 8, scores: [0, 1, 1] },
        { weight: 5 / 8, scores: [0, 1] },
      ],
      reservation: 0.2,
      discount: 0.9,
    });
  });

  test("give finite utilities whatever the true profile, and regression keeps them between the known two", () => {
    fc.assert(
      fc.property(scenarios(anyProfiles), sizes, ({ domain, profiles: [profile] }, size) => {
        const known = ranked(domain, profile, size);
        const [counted, regressed] = [countingEstimator, regressionEstimator].map((estimator) => {
          const estimate = estimator(domain, known);
          return allBids(domain).map((bid) => utilityOf(estimate, bid));
        });
        expect(counted.every((utility) => utility >= 0 && utility <= 1 + 1e-12)).toBe(true);
        expect(Math.min(...regressed)).toBeCloseTo(known.worstUtility, 10);
        expect(Math.max(...regressed)).toBeCloseTo(known.bestUtility, 10);
      }),
      seeded(200),
    );
  });

  test("regression gives the worst and the best bid their true utilities", () => {
    fc.assert(
      fc.property(scenarios(additiveProfiles), sizes, ({ domain, profiles: [profile] }, size) => {
        const known = ranked(domain, profile, size);
        const estimate = regressionEstimator(domain, known);
        expect(utilityOf(estimate, known.ranking[0])).toBeCloseTo(known.worstUtility, 10);
        expect(utilityOf(estimate, known.ranking.at(-1))).toBeCloseTo(known.bestUtility, 10);
      }),
      seeded(100),
    );
  });

  test.each([
    [10, 0.75],
    [20, 0.85],
    [50, 0.96],
    [400, 0.99],
  ])("from %i bids, regression reaches a rank correlation of %f and beats counting", (size, least) => {
    const mean = (estimator) => {
      let sum = 0;
      for (let seed = 0; seed < 10; seed++) {
        const { domain, profiles } = generateScenario({ seed, issues: 5, values: 4 });
        const both = [profiles[0].profile, estimator(domain, ranked(domain, profiles[0].profile, size, seed))];
        sum += rankCorrelation(...both.map((profile) => allBids(domain).map((bid) => utilityOf(profile, bid))));
      }
      return sum / 10;
    };
    expect(mean(regressionEstimator)).toBeGreaterThan(Math.max(least, mean(countingEstimator) + 0.02));
  });

  test("regression recovers the weights of integer issues", () => {
    const domain = integerDomain(3, 1000);
    const profile = linearProfile(domain, true);
    for (const [i, weight] of [0.6, 0.3, 0.1].entries()) profile.evaluators[i].weight = weight;
    const { evaluators } = regressionEstimator(domain, ranked(domain, profile, 50));
    for (const [i, { weight }] of evaluators.entries())
      expect(Math.abs(weight - profile.evaluators[i].weight)).toBeLessThan(0.02);
  });
});
