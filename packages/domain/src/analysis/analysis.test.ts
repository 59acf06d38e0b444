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
import { analyse, generateScenario, measure, utilityOf } from "../index.ts";
import { mergeApproximately } from "./merge.ts";
import { searchFrontier } from "./search.ts";

const covers = (a, b) => a.every((utility, i) => utility >= b[i] - 1e-12);
const sum = (numbers) => numbers.reduce((a, b) => a + b);
const distance = (a, b) => Math.hypot(...a.map((utility, i) => utility - b[i]));
const vectorsOf = (bids, profiles) => bids.map((bid) => profiles.map((profile) => utilityOf(profile, bid)));

function bruteFrontier(vectors) {
  return vectors.filter((a, i) => !vectors.some((b, k) => covers(b, a) && (k < i || !covers(a, b))));
}

/** A scenario of one issue whose values have these utility vectors. */
function analyseVectors(vectors, reservations = vectors[0].map(() => 0), discounts = []) {
  const domain = { name: "one", issues: [{ name: "only", kind: "discrete", values: [...vectors.keys()] }] };
  const profiles = reservations.map((reservation, party) => ({
    kind: "additive",
    evaluators: [{ weight: 1, scores: vectors.map((vector) => vector[party]) }],
    offset: 0,
    cap: null,
    reservation,
    discount: discounts[party] ?? 1,
  }));
  return { profiles, analysis: analyse(domain, profiles) };
}

describe.each([
  ["merged, two parties", scenarios(additiveProfiles, 2)],
  ["merged, one to five parties", scenarios(additiveProfiles, 1, 5)],
  ["listed, any kinds of profile", scenarios(anyProfiles, 2, 4)],
])("against brute force: %s", (_, arbitrary) => {
  test("the frontier and its special points", () => {
    fc.assert(
      fc.property(arbitrary, ({ domain, profiles }) => {
        const vectors = vectorsOf(allBids(domain), profiles);
        const frontier = bruteFrontier(vectors);
        const analysis = analyse(domain, profiles);
        const found = analysis.pareto.map((point) => point.utilities);
        expect(analysis.exact).toBe(true);
        expect(found).toEqual(
          vectorsOf(
            analysis.pareto.map((point) => point.bid),
            profiles,
          ),
        );
        expect(found).toHaveLength(frontier.length);
        expect(frontier.filter((a) => !found.some((b) => distance(a, b) < 1e-11))).toEqual([]);

        const gains = (vector) => vector.map((utility, party) => utility - profiles[party].reservation);
        const least = (vector) => Math.min(...gains(vector));
        const product = (vector) => gains(vector).reduce((a, b) => a * b);
        const rational = vectors.filter((vector) => least(vector) >= -1e-12);
        if (rational.length === 0) expect([analysis.nash, analysis.nashPoints]).toEqual([null, []]);
        else expect(product(analysis.nash.utilities)).toBeCloseTo(Math.max(...rational.map(product)), 10);
        expect(least(analysis.egalitarian.utilities)).toBeCloseTo(Math.max(...vectors.map(least)), 10);
        expect(sum(analysis.maxWelfare.utilities)).toBeCloseTo(Math.max(...vectors.map(sum)), 10);
        expect(analysis.opposition).toBeCloseTo(
          Math.min(
            ...frontier.map((a) =>
              distance(
                a,
                a.map(() => 1),
              ),
            ),
          ),
          10,
        );
      }),
      seeded(200),
    );
  });

  test("the distance to the discounted frontier", () => {
    fc.assert(
      fc.property(arbitrary, fc.nat(), fc.constantFrom(0, 0.4, 1), ({ domain, profiles }, pick, time) => {
        const vectors = vectorsOf(allBids(domain), profiles).map((a) =>
          a.map((u, i) => u * profiles[i].discount ** time),
        );
        const payoffs = vectors[pick % vectors.length];
        const { paretoDistance } = measure(analyse(domain, profiles), profiles, payoffs, time);
        expect(paretoDistance).toBeCloseTo(Math.min(...bruteFrontier(vectors).map((a) => distance(a, payoffs))), 10);
      }),
      seeded(50),
    );
  });
});

test.each([3, 4])("a frontier of hundreds of points among %i parties agrees with brute force", (parties) => {
  const { domain, profiles } = generateScenario({ seed: 2, parties, issues: 5, values: 4, opposition: 0.25 * parties });
  const own = profiles.map(({ profile }) => profile);
  const expected = bruteFrontier(vectorsOf(allBids(domain), own));
  expect(expected.length).toBeGreaterThan(100);
  expect(
    analyse(domain, own)
      .pareto.map((point) => String(point.utilities))
      .sort(),
  ).toEqual(expected.map(String).sort());
});

describe("special points", () => {
  test("are four different things", () => {
    const { analysis } = analyseVectors([
      [1, 0.3],
      [0.9, 0.39],
      [0.7, 0.42],
      [0.45, 0.45],
      [0, 0.56],
    ]);
    const { maxWelfare, nash, kalaiSmorodinsky, egalitarian } = analysis;
    expect([maxWelfare, nash, kalaiSmorodinsky, egalitarian].map((point) => point.bid[0])).toEqual([0, 1, 2, 3]);
    expect(JSON.parse(JSON.stringify(analysis))).toEqual(analysis);
  });

  test("two losses do not multiply to a Nash point", () => {
    const { analysis, profiles } = analyseVectors(
      [
        [0.2, 0.1],
        [0.1, 0.2],
      ],
      [0.9, 0.9],
    );
    expect(analysis.nash).toBeNull();
    expect(measure(analysis, profiles, [0.9, 0.9], 0).nashDistance).toBeNull();
  });

  test("of several Nash points, the one with most welfare is reported and the nearest is measured to", () => {
    const { analysis, profiles } = analyseVectors(
      [
        [0.6, 0.6],
        [0.9, 0.4],
        [0.1, 1],
      ],
      [0, 0],
      [1, 0.1],
    );
    expect(analysis.nashPoints.map((point) => point.bid[0])).toEqual([0, 1]);
    expect(analysis.nash.bid).toEqual([1]);
    expect(measure(analysis, profiles, [0.6, 0.6], 0)).toEqual({
      paretoDistance: 0,
      nashDistance: 0,
      welfare: 1.2,
      exact: true,
    });
    // At the deadline the second party keeps a tenth, so the Nash point lies at (0.9, 0.04).
    expect(measure(analysis, profiles, [0.9, 0.04], 1).nashDistance).toBeCloseTo(0, 12);
  });

  test("a tiny product of many gains still tells points apart", () => {
    const { analysis } = analyseVectors([
      [0.02, ...Array(9).fill(0.01)],
      [...Array(9).fill(0.01), 0.03],
    ]);
    expect(analysis.nashPoints.map((point) => point.bid)).toEqual([[1]]);
  });

  test("payoffs of the wrong number of parties are refused", () => {
    const { analysis, profiles } = analyseVectors([[1, 1]]);
    expect(() => measure(analysis, profiles, [1, 1, 1], 0)).toThrow("has 2 parties, but got 2 profiles and 3 payoffs");
  });
});

describe("large spaces", () => {
  test("a huge integer issue on which the parties agree is exact", () => {
    const domain = integerDomain(3, 1e12);
    const { exact, pareto } = analyse(domain, [linearProfile(domain, true), linearProfile(domain, true)]);
    expect([exact, pareto.map((point) => point.bid)]).toEqual([true, [[1e12, 1e12, 1e12]]]);
  });

  test("a frontier past the limit is marked, spans the whole range and has close special points", () => {
    const domain = integerDomain(2, 1e9);
    const profiles = [linearProfile(domain, true, 0.2), linearProfile(domain, false)];
    const analysis = analyse(domain, profiles);
    expect(analysis.exact).toBe(false);
    expect([analysis.pareto[0].utilities, analysis.pareto.at(-1).utilities]).toEqual([
      [0, 1],
      [1, 0],
    ]);
    expect(analysis.nash.utilities[0]).toBeCloseTo(0.6, 5);
    for (let share = 0; share < 1; share += 0.0137) {
      const { paretoDistance, exact } = measure(analysis, profiles, [share, 1 - share], 0);
      expect([paretoDistance < 0.001, exact]).toEqual([true, false]);
    }
  });

  test.each([
    ["thinned merge", (domain, profiles) => mergeApproximately(domain, profiles, 100)],
    ["search", searchFrontier],
  ])("the %s comes close to every point of a known frontier", (_, approximate) => {
    const { domain, profiles } = generateScenario({ seed: 4, issues: 25, values: 8 });
    const own = profiles.map(({ profile }) => profile);
    const found = vectorsOf(approximate(domain, own), own);
    const { pareto } = analyse(domain, own);
    expect(pareto.length).toBeGreaterThan(100);
    expect(
      Math.max(...pareto.map(({ utilities }) => Math.min(...found.map((a) => distance(a, utilities))))),
    ).toBeLessThan(0.03);
  });
});
