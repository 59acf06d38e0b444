import { expect, test } from "vitest";
import { integerDomain, linearProfile } from "../../../test/support/small-spaces.ts";
import { sampleOutcomes } from "./index.ts";

const sample = (max, limit) => {
  const domain = integerDomain(1, max);
  return sampleOutcomes(domain, [linearProfile(domain, true), linearProfile(domain, false)], limit);
};

test("a small domain gives all its utility vectors", () => {
  expect(sample(2, 3)).toEqual([
    [0, 1],
    [0.5, 0.5],
    [1, 0],
  ]);
});

test.each([120, 1e12])("of %i outcomes, the same distinct ones are drawn every time", (max) => {
  expect(new Set(sample(max, 100).map(String)).size).toBe(100);
  expect(sample(max, 100)).toEqual(sample(max, 100));
});
