import { expect, test } from "vitest";
import { TimeLimit } from "./time-limit.ts";

/** The moment at which a limit of one second runs out, when this share of the time is the party's own. */
function expiry(share?: number) {
  let now = 0;
  const limit = new TimeLimit(0, 1000, 0, share === undefined ? undefined : { ownTime: () => now * share });
  for (let next = limit.nextCheck(now); next !== null; next = limit.nextCheck(now)) now = next;
  return now;
}

test("a limit counts a party's own time, and is stretched twenty times at most", () => {
  expect([expiry(), expiry(1)]).toEqual([1000, 1000]);
  expect(expiry(0.25)).toBeCloseTo(4000, -2);
  expect(expiry(0)).toBe(20_000);
});
