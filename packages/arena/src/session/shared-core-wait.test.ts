import { expect, test } from "vitest";
import { shareCoreWait } from "./shared-core-wait.ts";

test("sessions share one reading of the kernel's account, and each counts from its own start", () => {
  let now = 0;
  let readings = 0;
  // The process waits for a core three quarters of the time.
  const ownTime = () => {
    readings++;
    return now / 4;
  };
  const watch = shareCoreWait(
    () => ({ ownTime }),
    () => now,
  );
  const early = Array.from({ length: 50 }, watch);
  now = 400;
  const late = watch();
  now = 1200;
  expect(early.map((each) => each.ownTime())).toEqual(Array(50).fill(300));
  expect(late.ownTime()).toBe(200);
  now = 1230;
  expect([late.ownTime(), readings]).toEqual([230, 3]);
});
