import { HostResources } from "@arena/sandbox/host-resources";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../../../../test/support/scratch.ts";
import { ShortageEvidence } from "./shortage.ts";

const KILLED = { kind: "exit", how: "", status: 137, killed: true } as const;
const EXITED = { kind: "exit", how: "", status: 1 } as const;

/** A machine whose kernel files say this. */
function machine(files) {
  const root = scratch(files);
  const resources = new HostResources(root, 1000);
  return { evidence: () => new ShortageEvidence(resources), change: (changed) => writeFiles(root, changed) };
}

test.each([
  ["proc/vmstat", ""],
  ["sys/fs/cgroup/job/memory.events", "0::/job/step\n"],
  ["sys/fs/cgroup/memory/job/memory.oom_control", "4:memory:/job\n0::/\n"],
])("a kill for want of memory, as counted in %s, excuses one killed process and no other", (file, groups) => {
  const { evidence, change } = machine({ [file]: "oom_kill 7\n", "proc/self/cgroup": groups });
  expect(evidence().explainEnd(KILLED, true, 9)).toBeNull();
  change({ [file]: "oom_kill 8\n" });
  expect(evidence().explainEnd(EXITED, true, 9)).toBeNull();
  expect(evidence().explainEnd(KILLED, true, 9).message).toMatch(/short of memory/);
  expect(evidence().explainEnd(KILLED, true, 9)).toBeNull();
});

test("a control group's limit on threads excuses a failed start, unless the agent used them up itself", () => {
  const current = "sys/fs/cgroup/job/pids.current";
  const files = { "proc/self/cgroup": "0::/job/step\n", "sys/fs/cgroup/job/pids.max": "200\n", [current]: "200\n" };
  const { evidence, change } = machine(files);
  const [crowdedOut, greedy] = [evidence(), evidence()];
  crowdedOut.watchStart(3);
  greedy.watchStart(150);
  change({ [current]: "50\n" });
  expect(crowdedOut.explainEnd(EXITED, false, 3).message).toMatch(/short of processes/);
  expect(greedy.explainEnd(EXITED, false, 150)).toBeNull();
  expect(evidence().explainEnd(EXITED, true, 150)).toBeNull();
});
