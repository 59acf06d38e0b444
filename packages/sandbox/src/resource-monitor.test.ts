import { expect, test } from "vitest";
import { ROUND_MS, Warden } from "./resource-monitor.ts";

/** A party that uses as many cores as it is told to, unless it is paused and heeds that. */
function party({ heeds = true, memory = 1024 } = {}) {
  const state = { now: 0, cpu: 0, paused: false, faults: [] };
  const ward = {
    usage: () => ({ cpu: state.cpu, processes: 1, threads: 1, pages: 0, folders: [] }),
    signal: (name) => Object.assign(state, { paused: name === "SIGSTOP" }),
    convict: (fault) => state.faults.push(fault.message),
  };
  const warden = new Warden(ward, memory, 0);
  /** Returns the CPU seconds that it got. */
  const run = (seconds: number, cores: number) => {
    for (const until = state.now + seconds * 1000; state.now < until; ) {
      state.now += ROUND_MS;
      if (!(state.paused && heeds)) state.cpu += cores * ROUND_MS;
      warden.inspect(state.now);
    }
    return warden.collect();
  };
  return { state, warden, run };
}

test("in its turn a party gets one core, and a second more", () => {
  expect(party().run(10, 1)).toBe(10);
  const got = party().run(10, 8);
  expect(got).toBeGreaterThan(10);
  expect(got).toBeLessThan(11.5);
});

test("outside its turn it may tick over, is paused for more, and runs again as soon as it is asked", () => {
  const { state, warden, run } = party();
  warden.answered();
  expect(run(10, 0.1)).toBe(1);
  expect(run(10, 1)).toBe(0.05);
  expect(state.paused).toBe(true);
  warden.asked();
  expect(run(1, 1)).toBe(1);
  expect(state.faults).toEqual([]);
});

test("a party that keeps waking itself is convicted", () => {
  const { state, warden, run } = party({ heeds: false });
  warden.answered();
  run(2, 1);
  expect(state.faults[0]).toBe("it kept running while it was paused");
});

test("without limits it is only measured", () => {
  const { warden, run } = party({ memory: null });
  warden.answered();
  expect(run(10, 4)).toBe(40);
});
