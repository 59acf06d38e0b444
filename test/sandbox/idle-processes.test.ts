import { expect, test } from "vitest";
import { rawAgent } from "../support/raw-agent.ts";
import { describeWithSandbox, testFolder } from "./support.ts";

/** The moments in the arena's log at which it launched processes. */
const launchesIn = (stderr: string) =>
  stderr.split("\n").flatMap((line) => (line.includes("launched a process") ? JSON.parse(line) : []));

describeWithSandbox("processes that do not play", () => {
  test("are ended once they hold more memory than --jobs allows", async () => {
    const hoard = "(globalThis.hoard = Buffer.alloc(150e6, 1), {})";
    const agents = [0, 1, 2, 3, 4, 5].flatMap((i) => ["--agent", rawAgent(`large${i}`, hoard)]);
    const { run } = testFolder();
    const flags = ["--agent-b", "linear", "--rounds", "1", "--jobs", "1", "--processes", "fresh", "--memory", "200"];
    const arena = run(["tournament", "--scenario", "laptop", ...agents, ...flags], { ARENA_LOG: "debug" });
    const { exitCode, stderr } = await arena;
    const large = launchesIn(stderr).filter(({ command }) => command.includes("main.mjs"));
    // Each was started once for the check before the run. At most two of those fit into 400 MB, and were kept.
    expect(exitCode).toBe(0);
    expect(large.length).toBeGreaterThanOrEqual(6 + 3);
  });

  test("are not started during a session whose deadline is in seconds", async () => {
    const flags = ["--agent", "hardliner", "--agent-b", "hardliner:e=0", "--seconds", "1", "--repeats", "3"];
    const { stderr, sessions } = await testFolder().play([...flags, "--jobs", "1", "--processes", "fresh"], {
      env: { ARENA_LOG: "debug" },
    });
    const launches = launchesIn(stderr).map(({ time }) => new Date(time).getTime());
    const ends = sessions.map(({ timing }) => timing.startedAt + timing.seconds * 1000);
    expect(launches.filter((time) => time < ends[0] - 500)).toHaveLength(2);
  });
});
