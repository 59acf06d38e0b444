import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../../test/support/scratch.ts";
import { WorkerThread } from "./worker-thread.ts";

const SCRIPT = `
  import { threadId } from "node:worker_threads";
  import { serveParent } from "./worker-thread.ts";
  const parent = serveParent({
    id: () => threadId,
    doublePlusOne: async (n) => (await parent.double(n)) + 1,
    reject() { throw new Error("no such run"); },
    crash: () => new Promise(() => setImmediate(() => { throw new Error("crashed"); })),
    exit: () => process.exit(),
    hang: () => new Promise(() => {}),
  });`;

function newThread() {
  const outfile = join(scratch(), "thread.mjs");
  const stdin = { contents: SCRIPT, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, bundle: true, platform: "node", format: "esm" });
  const thread = new WorkerThread(outfile, { double: (n) => 2 * n });
  onTestFinished(() => thread.terminate());
  return thread;
}

test("a thread starts at the first call, can call its parent, and survives a function that throws", async () => {
  const thread = newThread();
  expect(thread.running).toBe(false);
  const id = await thread.remote.id();
  expect(await thread.remote.doublePlusOne(3)).toBe(7);
  await expect(thread.remote.reject()).rejects.toThrow("no such run");
  expect(await thread.remote.id()).toBe(id);
});

test.each([
  ["crash", "crashed"],
  ["exit", "a worker thread ended"],
])("after a thread's %s its calls reject, and the next call starts a new thread", async (name, message) => {
  const thread = newThread();
  const id = await thread.remote.id();
  const calls = await Promise.allSettled([thread.remote.hang(), thread.remote[name]()]);
  expect(calls.map(({ reason }) => reason.message)).toEqual([message, message]);
  expect(await thread.remote.id()).not.toBe(id);
});
