import { execa } from "execa";
import { expect } from "vitest";
import { root, testOnPosix } from "../../../test/support/needs.ts";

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
