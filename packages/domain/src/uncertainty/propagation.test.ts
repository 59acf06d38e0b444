import { expect, test } from "vitest";
import { posteriorMeans } from "./propagation.ts";

test.each([-8, -2, -0.3, 0, 0.3, 2, 8])(
  "a normal variable of mean %f that is known to be positive has the mean that integration gives",
  (mean) => {
    let mass = 0;
    let moment = 0;
    for (let x = 0.0005; x < 20; x += 0.001) {
      const density = Math.exp(-((x - mean) ** 2) / 2);
      mass += density;
      moment += x * density;
    }
    expect(Math.abs(posteriorMeans([{ mean, variance: 1 }], [[[0, 1]]], 0)[0] - moment / mass)).toBeLessThan(1e-3);
  },
);
