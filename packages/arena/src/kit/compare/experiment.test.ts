import { createRandom } from "@arena/domain";
import { describe, expect, test } from "vitest";
import { derive } from "../../plan/seeds.ts";
import type { TestCase } from "../cases.ts";
import { ConfidenceSequence } from "./confidence-sequence.ts";
import { type ExperimentDesign, runExperiment } from "./experiment.ts";

/** `differenceOf` gets a uniform number that depends only on the run and the pair's serial, as a session's seeds do. */
function experiment(
  run: number,
  differenceOf: (which: TestCase, noise: number) => number,
  changes: Partial<ExperimentDesign> = {},
) {
  return runExperiment({
    seatings: 4,
    opponents: 2,
    opponentsPerCase: 1,
    bound: 1,
    margin: 0.01,
    confidence: 0.8,
    maxPairs: 400,
    concurrency: 1,
    random: createRandom(run),
    async play(which, serial) {
      const difference = differenceOf(which, derive(`${run}`, `${serial}`).readUInt32BE() / 2 ** 32);
      return { scores: [difference, 0], traceHash: String(difference) };
    },
    ...changes,
  });
}

async function rateOf(runs: number, happens: (run: number) => Promise<boolean>) {
  let count = 0;
  for (let run = 0; run < runs; run++) count += Number(await happens(run));
  return count / runs;
}

describe("the confidence sequence", () => {
  const shapes = {
    "a coin": [0, (noise: number) => (noise < 0.5 ? -1 : 1)],
    "slight noise": [0.1, (noise: number) => 0.1 + (noise - 0.5) / 10],
    "small gains and a rare disaster": [0, (noise: number) => (noise < 0.02 ? -0.98 : 0.02)],
  } as const;

  test.each(Object.entries(shapes))("looked at after every value of %s, errs within its risk", (_, [mean, draw]) => {
    const random = createRandom(1);
    let [errors, naiveErrors] = [0, 0];
    for (let run = 0; run < 400; run++) {
      const sequence = new ConfidenceSequence(1, 0.9);
      let [sum, squares, naive] = [0, 0, false];
      for (let n = 1; n <= 1000; n++) {
        const value = draw(random.number());
        sequence.add({ value, low: -1, high: 1 });
        sum += value - mean;
        squares += (value - mean) ** 2;
        naive ||= n >= 10 && Math.abs(sum) > 1.645 * Math.sqrt(squares);
      }
      errors += Number(sequence.shows(mean, 1) || sequence.shows(mean, -1));
      naiveErrors += Number(naive);
    }
    expect(errors / 400).toBeLessThanOrEqual(0.1);
    // The same values do fool a fixed-sample test that is looked at as often.
    expect(naiveErrors / 400).toBeGreaterThan(0.4);
  });

  test("its interval ends at the last rejected levels, and narrows around the mean", () => {
    const random = createRandom(2);
    const sequence = new ConfidenceSequence(1, 0.95);
    expect(sequence.interval()).toEqual([-1, 1]);
    for (let n = 0; n < 2000; n++) sequence.add({ value: 0.2 + (random.number() - 0.5) / 2, low: -1, high: 1 });
    const [low, high] = sequence.interval();
    expect([low < 0.2, high > 0.2, high - low < 0.03]).toEqual([true, true, true]);
    expect([sequence.shows(low, 1), sequence.shows(low + 1e-6, 1)]).toEqual([true, false]);
    expect([sequence.shows(high, -1), sequence.shows(high - 1e-6, -1)]).toEqual([true, false]);
  });
});

describe("an experiment at 80% confidence", () => {
  const swing = ({ seating }: TestCase) => (seating % 2 === 0 ? 0.6 : -0.6);
  const equals = {
    "every case is random": [4, (_: TestCase, noise: number) => (noise < 0.5 ? -1 : 1)],
    "fixed gains against one opponent offset random losses against another": [
      4,
      ({ opponents }: TestCase, noise: number) => (opponents[0] === 0 ? 0.3 : noise < 0.3 ? -1 : 0),
    ],
    "many deterministic cases cancel out": [200, swing],
  } as const;

  test.each(Object.entries(equals))("rarely names a winner among equals when %s", async (_, [seatings, difference]) => {
    const wrong = await rateOf(100, async (run) => {
      const { verdict } = await experiment(run, difference, { seatings });
      return verdict === "first" || verdict === "second";
    });
    expect(wrong).toBeLessThanOrEqual(0.2);
  });

  test("rarely calls a difference of just the margin equivalent", async () => {
    const difference = (_: TestCase, noise: number) => (noise < 0.1 ? 1 : noise / 1e6);
    const wrong = await rateOf(
      100,
      async (run) => (await experiment(run, difference, { margin: 0.1 })).verdict === "equivalent",
    );
    expect(wrong).toBeLessThanOrEqual(0.2);
  });

  test("finds a real difference early, either way round", async () => {
    for (const [sign, verdict] of [
      [1, "first"],
      [-1, "second"],
    ] as const) {
      const found = await rateOf(30, async (run) => {
        const result = await experiment(run, (_, noise) => sign * (noise - 0.35));
        return result.verdict === verdict && result.pairs < 150;
      });
      expect(found).toBeGreaterThan(0.9);
    }
  });

  test("finds equivalence, and is undecided when it reaches the limit on pairs", async () => {
    const slight = (_: TestCase, noise: number) => (noise - 0.5) / 10;
    expect(await experiment(0, slight, { margin: 0.05 })).toMatchObject({ verdict: "equivalent" });
    expect(await experiment(0, slight, { maxPairs: 20 })).toMatchObject({ verdict: "undecided", pairs: 20 });
  });

  test("counts a deterministic case once, and gives no interval once all cases are known", async () => {
    const result = await experiment(0, (which) => swing(which) + 0.02, { maxPairs: 100_000 });
    expect(result).toMatchObject({ verdict: "first", interval: null, cases: 8, deterministicCases: 8, pairs: 8 });
    expect(result.difference).toBeCloseTo(0.02, 12);
  });

  test("draws only the random cases again", async () => {
    const plays = [0, 0];
    const mixed = ({ opponents }: TestCase, noise: number) => {
      plays[opponents[0]!]!++;
      return opponents[0] === 0 ? 0 : noise - 0.5;
    };
    const result = await experiment(3, mixed, { confidence: 0.999 });
    expect(result).toMatchObject({ verdict: "undecided", deterministicCases: 4, pairs: 404 });
    expect(plays).toEqual([34, 402]);
  });

  test("the result does not depend on how many pairs are under way", async () => {
    const difference = ({ opponents }: TestCase, noise: number) => (opponents.includes(0) ? noise - 0.4 : 0.1);
    const [one, many] = [1, 7].map((concurrency) => experiment(5, difference, { concurrency, opponentsPerCase: 2 }));
    expect(await many).toEqual(await one);
  });
});
