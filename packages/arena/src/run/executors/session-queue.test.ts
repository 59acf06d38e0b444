import { expect, test } from "vitest";
import { SessionQueue } from "./session-queue.ts";

test("a job is taken by age, by its group, or by a test of each group's oldest", () => {
  const queue = new SessionQueue();
  const { signal } = new AbortController();
  for (const [job, group] of ["a", "a", "b", "c", "b"].entries()) queue.add({ job, group, signal });
  expect(queue.takeWhere(({ group }) => group !== "a").job).toBe(2);
  expect(queue.takeWhere(({ job }) => job === 1)).toBeUndefined();
  expect([queue.take("c").job, queue.take().job, queue.size]).toEqual([3, 0, 2]);
});
