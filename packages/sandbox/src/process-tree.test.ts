import { execa } from "execa";
import { expect } from "vitest";
import { root, testOnPosix } from "../../../test/support/needs.ts";
import { Output } from "./output.ts";
import { failureToStart, startTree } from "./process-tree.ts";

const options = { output: new Output(), reaper: { add() {}, delete() {} }, adopt() {} };
const endOf = (launch) =>
  (async () => startTree({ cwd: "/", env: {}, ...launch }, options).ended)().catch(failureToStart);

testOnPosix("a missing file is the command's fault only when it is the command", async () => {
  expect(await endOf({ command: ["/no/such/command"] })).toEqual({ kind: "bad-command", code: "ENOENT" });
  expect(await endOf({ command: ["/bin/sh", "a\0b"] })).toMatchObject({ kind: "bad-command" });
  expect(await endOf({ command: ["/bin/sh"], reportsStatus: true, filter: "/no/such/filter" })).toEqual({
    kind: "host",
    message: expect.stringContaining("/no/such/filter"),
  });
});

testOnPosix("running out of descriptors is the host's fault, and does not end the caller", async () => {
  const script = `import { openSync } from "node:fs";
import { Output } from "./packages/sandbox/src/output.ts";
import { failureToStart, startTree } from "./packages/sandbox/src/process-tree.ts";
const { stdout } = process;
try { for (;;) openSync("/dev/null", "r"); } catch {}
const options = { output: new Output(), reaper: { add() {}, delete() {} }, adopt() {} };
const start = async () => startTree({ command: ["/bin/sh"], cwd: "/", env: {} }, options).ended;
const end = await start().catch(failureToStart);
setImmediate(() => stdout.write(JSON.stringify(end)));`;
  const node = [process.execPath, "--import", "tsx", "--input-type=module", "-e", script];
  const { stdout } = await execa("/bin/sh", ["-c", 'ulimit -n 256; exec "$@"', "sh", ...node], { cwd: root });
  expect(JSON.parse(stdout)).toEqual({ kind: "host", message: expect.stringContaining("EMFILE") });
});
