import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/small-spaces.ts";
import { ascendingOrder } from "./sorted.ts";

test("ascendingOrder is a stable sort, however the numbers are spread", () => {
  const even = fc.integer({ min: -20, max: 20 });
  const wild = fc.double({ noNaN: true });
  const lists = fc.oneof(
    ...[even, wild, fc.oneof(even, wild)].map((number) => fc.array(number, { maxLength: 300, size: "max" })),
  );
  fc.assert(
    fc.property(lists, (numbers) => {
      const expected = [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b]);
      expect([...ascendingOrder(Float64Array.from(numbers))]).toEqual(expected);
    }),
    seeded(300),
  );
});
