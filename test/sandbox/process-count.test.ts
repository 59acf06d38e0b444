import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { findBubblewrap, NAMESPACES } from "../../packages/sandbox/src/bubblewrap/detect.ts";
import { mountArguments, systemPaths } from "../../packages/sandbox/src/bubblewrap/mounts.ts";
import { processesInside } from "../../packages/sandbox/src/usage.ts";
import { describeWithSandbox } from "./support.ts";

describeWithSandbox("counting a party's processes", () => {
  test("never counts the machine's own, at any moment while the sandbox is built", async () => {
    const { path } = await findBubblewrap();
    const view = [...mountArguments(systemPaths({ anyRuntime: true, network: false }), []), "--proc", "/proc"];
    for (let launch = 0; launch < 50; launch++) {
      const args = [...NAMESPACES, "--json-status-fd", "3", ...view, "/bin/cat"];
      const child = spawn(path, args, { stdio: ["pipe", "ignore", "inherit", "pipe"] });
      const [report] = await once(child.stdio[3], "data");
      const first = Number(/"child-pid": *(\d+)/.exec(report)[1]);
      const deadline = Date.now() + 30_000;
      let count = 0;
      while (count < 2 && Date.now() < deadline) count = processesInside(first).length;
      child.stdin.end();
      await once(child, "exit");
      expect(count).toBe(2);
    }
  });
});
