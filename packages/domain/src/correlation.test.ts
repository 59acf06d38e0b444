import { expect, test } from "vitest";
import { correlation, rankCorrelation } from "./index.ts";

test("correlation follows straight lines, and rank correlation any rising curve", () => {
  expect(correlation([1, 2, 3], [6, 4, 2])).toBe(-1);
  expect(correlation([1, 2, 3], [1, 3, 2])).toBe(0.5);
  expect(correlation([1, 2, 3], [1, 10, 1000])).toBeLessThan(0.9);
  expect(rankCorrelation([1, 2, 3], [1, 10, 1000])).toBe(1);
});

test("equal values share their mean rank", () => {
  expect(rankCorrelation([5, 7, 7, 9], [1, 2, 3, 4])).toBeCloseTo(Math.sqrt(0.9), 12);
});

test("a constant or empty list has no correlation, and unequal lengths are refused", () => {
  for (const measure of [correlation, rankCorrelation]) {
    expect(measure([0.1, 0.1, 0.1], [1, 2, 4])).toBeNull();
    expect(measure([1, 2], [0.3, 0.1 + 0.2])).toBeNull();
    expect(measure([], [])).toBeNull();
  }
  expect(correlation([1e308, -1e308], [1, 2])).toBeNull();
  expect(() => correlation([1], [1, 2])).toThrow("cannot correlate 1 numbers with 2");
});
