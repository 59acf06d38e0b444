import { expect, test } from "vitest";
import { POLL_MS, ResourceMonitor } from "./resource-monitor.ts";

/** A party that uses as many cores as it is told to, unless it is paused and stays so. */
function party({ staysPaused = true, memory = 1024 } = {}) {
  const state = { now: 0, cpu: 0, paused: false, faults: [] };
  const processes = {
    usage: () => ({ cpu: state.cpu, processes: 1, threads: 1, pages: 0, folders: [] }),
    signal: (name) => Object.assign(state, { paused: name === "SIGSTOP" }),
    killForViolation: (fault) => state.faults.push(fault.message),
  };
  const monitor = new ResourceMonitor(processes, memory, 0);
  /** Returns the CPU seconds that it got. */
  const run = (seconds: number, cores: number) => {
    for (const until = state.now + seconds * 1000; state.now < until; ) {
      state.now += POLL_MS;
      if (!(state.paused && staysPaused)) state.cpu += cores * POLL_MS;
      monitor.poll(state.now);
    }
    return monitor.collect();
  };
  return { state, monitor, run };
}

test("in its turn a party gets one core, and a second more", () => {
  expect(party().run(10, 1)).toBe(10);
  const got = party().run(10, 8);
  expect(got).toBeGreaterThan(10);
  expect(got).toBeLessThan(11.5);
});

test("outside its turn it may use a tenth of a core, is paused for more, and runs again at its next request", () => {
  const { state, monitor, run } = party();
  monitor.replyReceived();
  expect(run(10, 0.1)).toBe(1);
  expect(run(10, 1)).toBe(0.05);
  expect(state.paused).toBe(true);
  monitor.requestSent();
  expect(run(1, 1)).toBe(1);
  expect(state.faults).toEqual([]);
});

test("a party that keeps waking itself is killed", () => {
  const { state, monitor, run } = party({ staysPaused: false });
  monitor.replyReceived();
  run(2, 1);
  expect(state.faults[0]).toBe("it kept running while it was paused");
});

test("without limits it is only measured", () => {
  const { monitor, run } = party({ memory: null });
  monitor.replyReceived();
  expect(run(10, 4)).toBe(40);
});
