import { expect, test } from "vitest";
import { analyse, createOutcomes, generateScenario, utilityOf } from "../index.ts";

test("the seed alone decides the scenario", () => {
  const profiles = (seed) => generateScenario({ seed, opposition: [0.2, 0.5] }).profiles;
  expect(profiles(7)).toEqual(profiles(7));
  expect(profiles(7)).not.toEqual(profiles(8));
  expect(profiles(7)).not.toEqual(profiles(7 + 2 ** 32));
});

test("a scenario is named after its seed, unless it is given a name", () => {
  expect(generateScenario({ seed: 7 }).name).toBe("generated-7");
  expect(generateScenario({ seed: 7, name: "mine" }).name).toBe("mine");
});

test("without a seed, each scenario is new, and its name holds no seed", () => {
  const [one, other] = [generateScenario({}), generateScenario({})];
  expect(one.name).toMatch(/^generated-[a-z]{10}$/);
  expect(one.name).not.toBe(other.name);
  expect(one.profiles).not.toEqual(other.profiles);
});

test("sizes, reservation values and discounts lie within their ranges, and utilities run from 0 to 1", () => {
  const counts = new Set();
  for (let seed = 0; seed < 30; seed++) {
    const options = { seed, parties: 3, issues: [2, 4], values: [2, 5], reservation: [0.1, 0.3], discount: 0.8765 };
    const { domain, profiles } = generateScenario(options);
    counts.add(domain.issues.length);
    expect(domain.issues.every(({ values }) => values.length >= 2 && values.length <= 5)).toBe(true);
    expect(profiles.map(({ name }) => name)).toEqual(["party1", "party2", "party3"]);
    for (const { profile } of profiles) {
      const outcomes = createOutcomes(domain, profile);
      expect(utilityOf(profile, outcomes.best())).toBeCloseTo(1, 12);
      expect(utilityOf(profile, outcomes.worst())).toBe(0);
      expect([profile.reservation >= 0.1, profile.reservation <= 0.3, profile.discount]).toEqual([true, true, 0.8765]);
    }
  }
  expect([...counts].sort()).toEqual([2, 3, 4]);
});

test.each([
  [2, 5, 0],
  [2, 5, 0.15],
  [2, 5, 0.65],
  [2, 20, 0.4],
  [3, 5, 0.7],
])("%i parties on %i issues get an opposition of %f", (parties, issues, opposition) => {
  const { domain, profiles } = generateScenario({ seed: 1, parties, issues, opposition });
  const analysis = analyse(
    domain,
    profiles.map(({ profile }) => profile),
  );
  expect(Math.abs(analysis.opposition - opposition)).toBeLessThan(0.01);
});

test.each([
  [{ seed: 0.5 }, "seed must be a whole number, not 0.5"],
  [{ parties: 1 }, "parties must be a whole number from 2 to 100, not 1"],
  [{ issues: 2.5 }, "issues must be a whole number from 1 to 1000, not 2.5"],
  [{ values: [6, 3] }, "values runs from 6 to 3; give the smaller number first"],
  [{ opposition: 1.5 }, "opposition must be a number from 0 to 1, not 1.5"],
  [{ discount: [0, 1] }, "discount must be a number from 0.001 to 1, not 0"],
  [{ reservation: Number.NaN }, "reservation must be a number from 0 to 1, not NaN"],
  [{ issues: 1000, values: 1000 }, "parties × issues × values must be at most 1000000, not 2000000"],
])("%j is refused", (options, message) => {
  expect(() => generateScenario({ seed: 1, ...options })).toThrow(message);
});
