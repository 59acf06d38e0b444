import { expect, test } from "vitest";
import { acceptanceProbability } from "./simple.ts";

const asPublished = (u, t) => (u - 2 * u * t + 2 * (t - 1 + Math.sqrt((t - 1) ** 2 + u * (2 * t - 1)))) / (2 * t - 1);

test("the acceptance probability is the guide's formula", () => {
  for (const u of [0, 0.1, 0.5, 0.9, 1]) {
    for (const t of [0, 0.2, 0.49, 0.51, 0.8, 1])
      expect(acceptanceProbability(u, t)).toBeCloseTo(asPublished(u, t), 10);
  }
});

test("at half time, where the formula is 0/0, it is the utility", () => {
  expect(asPublished(0.7, 0.5)).toBeNaN();
  for (const t of [0.5 - 1e-15, 0.5, 0.5 + 1e-15]) expect(acceptanceProbability(0.7, t)).toBeCloseTo(0.7, 12);
});
