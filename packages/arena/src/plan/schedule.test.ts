import { expect, test } from "vitest";
import { planTournament } from "./planner.ts";
import { scheduleOf } from "./schedule.ts";
import { permute } from "./seeds.ts";

const schedule = (settings) =>
  scheduleOf(
    planTournament([{ scenarios: ["laptop"], agents: ["boulware", "linear"], seed: 1, ...settings }], { warn() {} }),
  );

function seatsOf(settings) {
  const { size, at } = schedule(settings);
  return Array.from({ length: size }, (_, i) =>
    at(i)
      .seats.map(({ agent, profile }) => `${agent}/${profile?.name}`)
      .join(" "),
  );
}

test("without --rotate-seats the earlier profile opens, and with it each does", () => {
  const plain = ["boulware/buyer linear/seller", "linear/buyer boulware/seller"];
  expect(seatsOf({})).toEqual(plain);
  expect(seatsOf({ rotateSeats: true })).toEqual([
    ...plain,
    "linear/seller boulware/buyer",
    "boulware/seller linear/buyer",
  ]);
});

test("a mediator takes seat 0 and no profile", () => {
  expect(seatsOf({ protocol: "mediator", mediator: "flipping-mediator" })[0]).toBe(
    "flipping-mediator/undefined boulware/buyer linear/seller",
  );
});

test("a range of parameter values makes one party for each combination", () => {
  const { entrants } = planTournament([{ scenarios: ["laptop"], agents: ["boulware:e=0.1..0.3/0.1,k=0..1"] }], {
    warn() {},
  });
  expect(entrants.map(({ name }) => name)).toEqual(
    [0.1, 0.2, 0.3].flatMap((e) => [`boulware:e=${e},k=0`, `boulware:e=${e},k=1`]),
  );
});

test("shuffling changes the order and nothing else", () => {
  const settings = { selfPlay: true, rotateSeats: true, repeats: 5 };
  expect(seatsOf({ ...settings, shuffle: true })).not.toEqual(seatsOf(settings));
  expect(seatsOf({ ...settings, shuffle: true }).sort()).toEqual(seatsOf(settings).sort());
});

test.each([1, 2, 3, 10, 17, 100])("a keyed shuffle of %i is a permutation", (size) => {
  const all = [...Array(size).keys()];
  expect(all.map((index) => permute("1", "order", index, size)).sort((a, b) => a - b)).toEqual(all);
});

test("any session of a huge schedule is at hand, with seeds of its own", () => {
  const { size, at } = schedule({ repeats: 400_000_000, shuffle: true });
  const seeds = [0, 1, size - 1].flatMap((index) =>
    at(index).seats.flatMap(({ seed, hiddenSeed }) => [seed, hiddenSeed]),
  );
  expect([size, new Set(seeds).size]).toEqual([800_000_000, 12]);
  expect(() => at(size)).toThrow(RangeError);
});
