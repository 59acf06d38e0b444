import { expect, test } from "vitest";
import { estimate, holm, intervalOf, pValueOf } from "./statistics.ts";

const singles = (values: number[]) => values.map((sum) => ({ sum, count: 1 }));

test("with clusters of one, the interval and p-value are Student's", () => {
  // The paired differences of Student's sleep data, whose t is 4.0621 with 9 degrees of freedom.
  const sleep = estimate([singles([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4])]);
  expect(intervalOf(sleep)).toEqual([expect.closeTo(0.700114, 5), expect.closeTo(2.459886, 5)]);
  expect(pValueOf(sleep)).toBeCloseTo(0.002833, 6);
});

test("with unequal clusters, the error is that of leaving out each in turn", () => {
  const clusters = [1, 3, 6].map((count, i) => ({ sum: [0.9, 0.6, 3][i], count }));
  const without = [3.6 / 9, 3.9 / 7, 1.5 / 4];
  const centre = without.reduce((a, b) => a + b) / 3;
  const error = Math.sqrt((2 / 3) * without.reduce((sum, mean) => sum + (mean - centre) ** 2, 0));
  expect(estimate([clusters])).toEqual({
    mean: 0.45,
    clusters: 3,
    spread: { error: expect.closeTo(error, 12), freedom: 2 },
  });
});

test("differences between strata add no error", () => {
  const { spread } = estimate([singles([0.25, 0.25]), singles([0.75, 0.75])]);
  expect(spread).toEqual({ error: 0, freedom: 2 });
});

test("one cluster gives no interval, and identical differences get the p-value of a sign test", () => {
  expect(intervalOf(estimate([[{ sum: 500, count: 1000 }]]))).toBeNull();
  expect(pValueOf(estimate([singles([0.1, 0.1, 0.1])]))).toBe(0.25);
  expect(pValueOf(estimate([singles([0, 0, 0])]))).toBe(1);
});

test("Holm's correction keeps the order, and counts the tests that were not made", () => {
  expect(holm([0.04, 0.01, null, 0.011], 5)).toEqual([0.12, 0.05, null, 0.05]);
});
