import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { planTournament } from "../plan/planner.ts";
import { abortedRecord } from "../session/record.ts";
import { RunWriter } from "../store/writer.ts";
import { playMissing } from "./runner.ts";

const warn = () => {};

function newRun(settings = {}) {
  const plan = planTournament([{ scenarios: ["laptop"], agents: ["boulware", "linear"], repeats: 2, ...settings }], {
    warn,
  });
  return RunWriter.create(scratch(), plan, { at: "", arena: "", node: "", platform: "", sandbox: "off", hashes: [] });
}

function played(spec, persistentWrites = []) {
  const record = abortedRecord(spec, "");
  return { ...record, result: { ...record.result, ending: "deadline" }, persistentWrites };
}

test("a fault of the host is tried three times, then recorded as aborted, and tried again on resuming", async () => {
  const run = newRun();
  const tries = [0, 0, 0, 0];
  const failures = [0, 2, 3, 0];
  const play = async ({ spec }) => {
    if (++tries[spec.index] <= failures[spec.index]) throw new Error("out of file handles");
    return played(spec);
  };
  await playMissing(run, { capacity: 2, play }, { warn });
  expect(tries).toEqual([1, 3, 3, 1]);
  expect(run.counts()).toEqual({ total: 4, played: 3, aborted: 1 });
  expect(run.session(2).result).toMatchObject({ ending: "aborted", violation: null, fault: "out of file handles" });
  await playMissing(run, { capacity: 2, play }, { warn });
  expect([tries, run.counts().played]).toEqual([[1, 3, 4, 1], 4]);
  run.close();
});

test("a session that arrives twice counts once, in its history too", () => {
  const run = newRun();
  const record = played(run.schedule.at(1), [{ store: "a", seat: 0, kind: "standard", data: "1" }]);
  const committed = [];
  run.onCommit = ({ result }) => committed.push(result.index);
  run.add(record);
  run.add(record);
  run.commit();
  expect([committed, run.history("a", 0), [...run.missing()]]).toEqual([[1], ["1"], [0, 2, 3]]);
  run.close();
});

test("a session that must wait holds back those that share a store with it, and no others", async () => {
  const run = newRun({ persistence: "custom" });
  const order = [];
  let wake = () => {};
  const executor = {
    capacity: 4,
    canStart: ({ index }) => index !== 0 || order.length === 2,
    onChange: (callback) => (wake = callback),
    async play({ spec }) {
      order.push(spec.index);
      setImmediate(wake);
      return played(spec);
    },
  };
  await playMissing(run, executor, { warn });
  expect(order).toEqual([1, 3, 0, 2]);
  run.close();
});
