import { expect, test } from "vitest";
import { correlation } from "./correlation.ts";
import { createRandom } from "./random.ts";

const draws = (seed, count) => {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => random.number());
};

test("neighbouring seeds give independent draws", () => {
  const sequences = Array.from({ length: 4000 }, (_, seed) => draws(seed, 20));
  for (let draw = 0; draw < 20; draw++) {
    const column = sequences.map((sequence) => sequence[draw]);
    for (const lag of [1, 2, 4])
      expect(Math.abs(correlation(column.slice(lag), column.slice(0, -lag)))).toBeLessThan(0.06);
  }
});

test("negative seeds and seeds past 32 bits have sequences of their own", () => {
  const seeds = [0, 1, -1, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER];
  expect(new Set(seeds.map((seed) => draws(seed, 1)[0])).size).toBe(seeds.length);
});

test("a seed keeps its sequence, since users' results depend on it", () => {
  const random = createRandom(1);
  expect(Array.from({ length: 5 }, () => random.integer(0, 999))).toEqual([753, 969, 300, 301, 851]);
});
