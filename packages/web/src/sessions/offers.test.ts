import { expect, test } from "vitest";
import { seatsOf, thinned } from "./offers.ts";

test("thinning keeps the order, both ends and every lone extreme", () => {
  const items = Array.from({ length: 50_000 }, (_, i) => i);
  const kept = thinned(items, 600, (i) => (i === 12_345 ? 1 : i === 40_001 ? 0 : 0.5));
  expect(kept.length).toBeLessThanOrEqual(600);
  expect(kept).toEqual(kept.toSorted((a, b) => a - b));
  expect(kept).toEqual(expect.arrayContaining([0, 12_345, 40_001, 49_999]));
});

test("seats of one agent are told apart, and a mediator takes no colour", () => {
  const seats = [
    { agent: "m", role: "mediator" },
    { agent: "a", role: "party" },
    { agent: "a", role: "party" },
  ];
  expect(seatsOf(seats)).toEqual([
    { name: "m", place: null },
    { name: "a (seat 1)", place: 0 },
    { name: "a (seat 2)", place: 1 },
  ]);
});
