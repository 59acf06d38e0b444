import { expect } from "vitest";

/** The list, which must have an item: a loop, `every`, `Math.min` and `Math.max` prove nothing about an empty one. */
export function nonEmpty<T>(list: T[]) {
  expect(list.length, "the length of a list that the test goes through").toBeGreaterThan(0);
  return list;
}
