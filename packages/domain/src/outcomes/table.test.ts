import { expect, test } from "vitest";
import { tableFinder } from "./table.ts";

test("the nearest of equally good bids is the first, on whichever side the target lies", () => {
  const finder = tableFinder(Float64Array.of(0.5, 1, 0, 0.5, 1, 0), (index) => [index]);
  const targets = [-1, 0.1, 0.4, 0.5, 0.6, 0.9, 1, 2];
  expect(targets.flatMap((target) => finder.nearest(target))).toEqual([2, 2, 0, 0, 0, 1, 1, 1]);
});
