// What the sandbox does about the versions of Linux, bubblewrap and the runtimes that it may meet.
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test, vi } from "vitest";
import { basicSandbox } from "../../packages/sandbox/src/basic.ts";
import { remedyForRefusal } from "../../packages/sandbox/src/bubblewrap/detect.ts";
import { onPath } from "../../packages/sandbox/src/paths.ts";
import { runToCompletion } from "../../packages/sandbox/src/run.ts";
import { openSandbox } from "../../packages/sandbox/src/sandbox.ts";
import { processesUnder } from "../../packages/sandbox/src/usage.ts";
import { describeWithJava, describeWithPython, python } from "../support/languages.ts";
import { describeOnLinux, describeOnPosix, root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { describeWithSandbox } from "./support.ts";

const NO_REAPER = { add() {}, delete() {}, async close() {} };

async function printedBy(sandbox, command, files = {}) {
  const folder = scratch(files);
  const prepared = await sandbox.prepare({
    ...{ command, folder, runtime: "detect", visiblePaths: [folder] },
    hiddenPaths: () => ({ hidden: [], hides: () => false }),
    limits: { memory: 400, network: false },
  });
  const { failure, stdout, stderr } = await runToCompletion(prepared, NO_REAPER, 60);
  expect([failure, stderr]).toEqual([null, ""]);
  return stdout.trim();
}

/** Puts a script of this name first on the PATH. */
function shadow(name, script) {
  const folder = scratch({ [name]: `#!/bin/sh\n${script}` });
  chmodSync(join(folder, name), 0o755);
  vi.stubEnv("PATH", `${folder}:${process.env.PATH}`);
  onTestFinished(() => vi.unstubAllEnvs());
}

test("the remedies for refused namespaces are the manual's", () => {
  const manual = readFileSync(join(root, "docs/organisers/sandbox.md"), "utf8");
  const ubuntu = remedyForRefusal((name) => (name.includes("apparmor") ? "1" : null), false);
  const commands = ubuntu.match(/sudo .*/g);
  expect([commands.length, ubuntu.includes("sysctl")]).toEqual([3, false]);
  expect(manual).toContain(commands.join("\n"));
  const [options] = /(?: --security-opt \w+=unconfined){3}$/.exec(remedyForRefusal(() => null, true));
  expect(manual).toContain(`docker run${options}`);
});

describeWithSandbox("the full sandbox", () => {
  test("warns when bubblewrap is too old to bound the temporary folder", async () => {
    shadow(
      "bwrap",
      `case "$*" in *--size*) echo "bwrap: Unknown option --size" >&2; exit 1;; esac\nexec ${onPath("bwrap")} "$@"`,
    );
    const warnings = [];
    expect((await openSandbox("os", scratch(), (message) => warnings.push(message))).level).toBe("os");
    expect(warnings).toEqual([expect.stringMatching(/cannot bound \/tmp.*bubblewrap 0\.7/)]);
  });

  describeWithPython("shows two cores, whatever the machine has", () => {
    test("to Python and to Node", async () => {
      const sandbox = await openSandbox("os", scratch(), () => {});
      const pool = `import multiprocessing as m
print(open("/sys/devices/system/cpu/online").read().strip(), m.cpu_count(), m.Pool()._processes)`;
      expect(await printedBy(sandbox, [python, "-c", pool])).toBe("0-1 2 2");
      // On a machine with two cores, only a narrower affinity shows that the answer is the sandbox's.
      const script = `import { availableParallelism } from "node:os"; console.log(availableParallelism())`;
      const command = ["sh", "-c", 'exec taskset -c "$(taskset -cp $$ | grep -o "[0-9]*$")" node cores.mjs'];
      expect(await printedBy(sandbox, command, { "cores.mjs": script })).toBe("2");
    });
  });
});

describeWithJava("Java's heap", () => {
  test("is 70% of the memory limit, unless the command says otherwise", async () => {
    const heap = async (...flags) => {
      const printed = await printedBy(basicSandbox(scratch()), [
        "java",
        ...flags,
        "-XX:+PrintCommandLineFlags",
        "--version",
      ]);
      expect(printed).not.toContain(`MaxRAM=${400 * 2 ** 20}`);
      return Number(/MaxHeapSize=(\d+)/.exec(printed)[1]) / 2 ** 20;
    };
    expect([await heap(), await heap("-Xmx100m")]).toEqual([280, 100]);
  });
});

describeOnPosix("the basic level", () => {
  test("asks Python where the user's packages are", async () => {
    vi.stubEnv("PYTHONUSERBASE", undefined);
    shadow(
      "python3",
      'case "$*" in *getuserbase*) echo /Users/ana/Library/Python/3.9;; *) echo "$PYTHONUSERBASE";; esac',
    );
    expect(await printedBy(basicSandbox(scratch()), ["python3"])).toBe("/Users/ana/Library/Python/3.9");
  });
});

describeOnLinux("counting processes without bubblewrap", () => {
  test("finds a child that a second thread started", async () => {
    const inThread = `const child = require("child_process").spawn("cat", { stdio: "inherit" }); console.log(child.pid)`;
    const parent = execa(process.execPath, [
      "-e",
      `new worker_threads.Worker(${JSON.stringify(inThread)}, { eval: true })`,
    ]);
    const [printed] = await once(parent.stdout, "data");
    const found = processesUnder(parent.pid);
    parent.stdin.end();
    await parent;
    expect(found).toEqual([`/proc/${parent.pid}`, `/proc/${Number(printed)}`]);
  });
});
