import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testOnLinux } from "../support/needs.ts";
import { against, describeWithSandbox, testFolder } from "./support.ts";

/** As in a container that has bubblewrap but forbids its namespaces. */
function lockedDown() {
  const place = testFolder({
    "bin/bwrap": "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2; exit 1",
    "diary.txt": "private",
  });
  chmodSync(join(place.folder, "bin/bwrap"), 0o755);
  return { ...place, env: { PATH: `${place.folder}/bin:${process.env.PATH}`, ORGANISERS_KEY: "secret" } };
}

testOnLinux("without namespaces, auto falls back, says so in one line, and records the level", async () => {
  const { folder, play, env } = lockedDown();
  const diary = join(folder, "diary.txt");
  const flags = against("linear", `probe,read=${diary},write=${diary}`, "buffers");
  const { stderr, level, sessions } = await play([...flags, "--memory", "128", "--turn-limit", "60"], { env });
  const report = JSON.parse(sessions[0].output[1]);
  expect(level).toBe("basic");
  expect(stderr.match(/^warning: .*/gm)).toEqual([
    expect.stringMatching(/No permissions.*can read profiles.*arena doctor/),
  ]);
  expect([report.read[diary], report.write[diary]]).toEqual(["ERR_ACCESS_DENIED", "ERR_ACCESS_DENIED"]);
  expect(report.environment).not.toHaveProperty("ORGANISERS_KEY");
  expect(sessions[1].result.violation).toMatchObject({ seat: 1, message: expect.stringMatching(/128 MB/) });
});

test("--sandbox os refuses to run without the real thing", async () => {
  const args = ["session", "--scenario", "laptop", "--agent", "linear", "--agent", "linear", "--sandbox", "os"];
  const { exitCode, stdout, stderr } = await testFolder().run(args, { PATH: "/nonexistent" });
  expect([exitCode, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/--sandbox os cannot be had: bubblewrap (is not installed|needs Linux); /);
});

test("doctor names what is missing, and how to get it", async () => {
  const { exitCode, stdout } = await testFolder().run(["doctor"], { PATH: "/nonexistent" });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^no +sandbox .*\n +Remedy: /);
  expect(stdout).toMatch(/no +java.*yes +trial session.*the level "basic"/s);
});

describeWithSandbox("with bubblewrap", () => {
  test("doctor finds the full sandbox", async () => {
    const { sandbox, checks } = JSON.parse((await testFolder().run(["doctor", "--json"])).stdout);
    expect(sandbox).toBe("os");
    expect(checks.at(-1)).toEqual({ name: "trial session", ok: true, detail: "played", remedy: null });
  });

  test("a sandbox that cannot be built is the host's fault, not the agent's", async () => {
    const { folder, run } = testFolder({
      "bin/bwrap": `#!/bin/sh\ncase "$*" in *json-status*) echo 'bwrap: out of namespaces' >&2; exit 1;; esac`,
    });
    chmodSync(join(folder, "bin/bwrap"), 0o755);
    const args = ["session", "--scenario", "laptop", "--agent", "linear", "--agent", "linear"];
    const { exitCode, stderr } = await run(args, { PATH: `${folder}/bin:${process.env.PATH}` });
    expect([exitCode, stderr]).toEqual([1, "error: cannot start a process: bwrap: out of namespaces"]);
  });
});
