import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  additiveProfiles,
  allBids,
  anyProfiles,
  integerDomain,
  linearProfile,
  plantedProfile,
  scenarios,
  seeded,
} from "../../../../test/support/small-spaces.ts";
import { bidProblem, createOutcomes, createRandom, generateScenario, randomBid, utilityOf } from "../index.ts";
import { additiveFinder } from "./additive.ts";
import { cachedFinder } from "./cache.ts";

const level = fc.integer({ min: -50, max: 200 }).map((n) => n / 100 + 1e-7);
const keys = (bids) => bids.map(String).sort();
const take = (bids, count) => Array.from({ length: count }, () => bids.next().value);

// The search for large additive spaces is given small ones here, in which its step limits let it finish.
describe.each([
  ["a listed space", createOutcomes, anyProfiles],
  ["the additive search", additiveFinder, additiveProfiles],
])("%s agrees with brute force", (_, create, profilesOf) => {
  const holds = (check) =>
    fc.assert(
      fc.property(scenarios(profilesOf), level, level, ({ domain, profiles: [profile] }, a, b) => {
        const utility = (bid) => utilityOf(profile, bid);
        const bids = allBids(domain);
        check({ outcomes: create(domain, profile), utility, bids, utilities: bids.map(utility), a, b });
      }),
      seeded(200),
    );

  test("on the best, the worst and the nearest bid", () =>
    holds(({ outcomes, utility, utilities, a }) => {
      expect(utility(outcomes.best())).toBeCloseTo(Math.max(...utilities), 11);
      expect(utility(outcomes.worst())).toBeCloseTo(Math.min(...utilities), 11);
      expect(Math.abs(utility(outcomes.nearest(a)) - a)).toBeCloseTo(
        Math.min(...utilities.map((u) => Math.abs(u - a))),
        11,
      );
    }));

  test("on the bids within a range", () =>
    holds(({ outcomes, utility, bids, a, b }) => {
      const expected = bids.filter((bid) => utility(bid) >= a && utility(bid) <= b);
      const found = outcomes.within(a, b, 1000);
      expect(keys(found)).toEqual(keys(expected));
      expect(found.map(utility)).toEqual(found.map(utility).sort((x, y) => y - x));
      const few = keys(outcomes.within(a, b, 3));
      expect(new Set(few).size).toBe(Math.min(3, expected.length));
      expect(keys(expected)).toEqual(expect.arrayContaining(few));
    }));

  test("on a random bid above a threshold", () =>
    holds(({ outcomes, utility, utilities, a }) => {
      expect(utility(outcomes.randomAbove(a, createRandom(1)))).toBeGreaterThan(
        Math.min(a, Math.max(...utilities)) - 1e-11,
      );
    }));

  test("on the order from the best down", () =>
    holds(({ outcomes, utility, bids }) => {
      const found = [...outcomes.descending()];
      expect(keys(found)).toEqual(keys(bids));
      expect(found.findIndex((bid, i) => i > 0 && utility(bid) > utility(found[i - 1]) + 1e-12)).toBe(-1);
    }));
});

describe("any space", () => {
  const domain = integerDomain(2, 10);
  const profile = linearProfile(domain, true);

  test("iterates over every bid in the domain's order", () => {
    expect([...createOutcomes(domain, profile)]).toEqual(allBids(domain));
  });

  test("counts a utility that differs from a limit by rounding as within it", () => {
    expect(createOutcomes(domain, profile).within(0.3, 0.3)).toHaveLength(7);
  });

  test("draws every bid above a threshold about equally often", () => {
    const outcomes = createOutcomes(domain, profile);
    const random = createRandom(3);
    const drawn = Array.from({ length: 3000 }, () => String(outcomes.randomAbove(0.95, random)));
    for (const bid of ["9,10", "10,9", "10,10"])
      expect(drawn.filter((each) => each === bid).length).toBeGreaterThan(900);
  });

  test("is not affected by changes to a bid that it gave out, or to a profile that it has seen", () => {
    const mine = linearProfile(integerDomain(40, 9), true);
    const outcomes = createOutcomes(integerDomain(40, 9), mine);
    outcomes.best().fill(-1);
    const before = outcomes.nearest(0.5);
    for (const evaluator of mine.evaluators) evaluator.weight = -1;
    const again = createOutcomes(integerDomain(40, 9), linearProfile(integerDomain(40, 9), true));
    expect(again.best()).toEqual(Array(40).fill(9));
    expect(again.nearest(0.5)).toEqual(before);
    expect(createOutcomes(integerDomain(40, 9), mine).best()).toEqual(Array(40).fill(0));
  });

  test("refuses a target or a utility that is not a number", () => {
    expect(() => createOutcomes(domain, profile).nearest(Number.NaN)).toThrow(
      "the target utility must be a number, not NaN",
    );
    expect(() => createOutcomes(domain, () => undefined).best()).toThrow("a utility must be a number, not undefined");
  });

  test("says so when randomAbove is given no random source", () => {
    expect(() => createOutcomes(domain, profile).randomAbove(0.5)).toThrow("the session's random");
  });

  test.each([2, 30])("searches a function of %i issues", (issues) => {
    const closeness = (bid) => 1 - bid.reduce((sum, entry) => sum + Math.abs(entry - 3), 0) / (6 * issues);
    const outcomes = createOutcomes(integerDomain(issues, 9), closeness);
    expect(outcomes.exact).toBe(issues === 2);
    expect(closeness(outcomes.best())).toBe(1);
    expect(closeness(outcomes.nearest(0.5))).toBeCloseTo(0.5, 2);
  });
});

describe("10^50 outcomes", () => {
  const { domain, profiles } = generateScenario({ seed: 1, issues: 50, values: 10 });
  const { profile } = profiles[0];
  const utility = (bid) => utilityOf(profile, bid);
  const outcomes = createOutcomes(domain, profile);

  test("have exact extremes and a close nearest bid under an additive profile", () => {
    expect([outcomes.size, outcomes.exact]).toEqual([10n ** 50n, false]);
    expect(utility(outcomes.best())).toBeCloseTo(1, 12);
    expect(utility(outcomes.worst())).toBe(0);
    for (let target = 0.01; target < 1; target += 0.02)
      expect(utility(outcomes.nearest(target))).toBeCloseTo(target, 4);
    expect(take(outcomes[Symbol.iterator](), 2)[1]).toEqual([...Array(49).fill(0), 1]);
  });

  test("give varied bids within a range and above a threshold", () => {
    const random = createRandom(1);
    const drawn = Array.from({ length: 200 }, () => outcomes.randomAbove(0.9, random));
    const listed = outcomes.within(0.9, 0.901, 200);
    expect(new Set(keys(listed)).size).toBe(200);
    // The draws are independent, so a few may repeat.
    expect(new Set(keys(drawn)).size).toBeGreaterThan(190);
    for (const bids of [listed, drawn]) {
      expect(Math.min(...bids.map(utility))).toBeGreaterThanOrEqual(0.9);
      expect(domain.issues.filter((_, i) => bids.some((bid) => bid[i] !== bids[0][i])).length).toBeGreaterThan(45);
    }
    expect(outcomes.within(0.5, 0.6)).toHaveLength(1000);
  });

  test("descend through the same bids that lie within the top range", () => {
    const top = take(outcomes.descending(), 300);
    expect(keys(outcomes.within(utility(top.at(-1)), 1))).toEqual(expect.arrayContaining(keys(top)));
  });

  test("are searched to the peak of a nonlinear profile, and at every level below it", () => {
    const integers = integerDomain(50, 9);
    const random = createRandom(5);
    const planted = plantedProfile(integers, randomBid(integers, random), random);
    const found = createOutcomes(integers, planted);
    expect(utilityOf(planted, found.best())).toBe(1);
    for (let target = 0.1; target < 1; target += 0.1) {
      expect(Math.abs(utilityOf(planted, found.nearest(target)) - target)).toBeLessThan(0.005);
      expect(bidProblem(integers, found.nearest(target))).toBeNull();
    }
  });
});

test("an integer issue with 10^12 values is searched without listing it", () => {
  const domain = integerDomain(1, 1e12);
  const points = [
    [0, 0],
    [4e11, 1],
    [1e12, 0.5],
  ];
  const outcomes = createOutcomes(domain, { ...linearProfile(domain, true), evaluators: [{ weight: 1, points }] });
  expect([outcomes.worst(), outcomes.best(), outcomes.nearest(0.25)]).toEqual([[0], [4e11], [1e11]]);
  expect(take(outcomes.descending(), 2)).toEqual([[4e11], [4e11 + 1]]);
});

test("the cache builds once, and drops the least recently used when it is full", () => {
  const built = [];
  for (const key of "abacab") cachedFinder(key, () => built.push(key) && { bytes: 10 * 2 ** 20 });
  expect(built.join("")).toBe("abcb");
});

test("an infinite limit ends in a space that is not listed, whether the range is empty or full", () => {
  const domain = integerDomain(12, 9);
  const outcomes = createOutcomes(domain, linearProfile(domain, true));
  expect(outcomes.within(0.5001, 0.5002, Infinity)).toEqual([]);
  expect(outcomes.within(0, 1, Infinity)).toHaveLength(100_000);
});
