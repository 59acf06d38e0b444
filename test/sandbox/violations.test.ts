import { expect, test } from "vitest";
import { against, describeForEachUser, expectNoProcess, hostile, manifest } from "./support.ts";

const VIOLATIONS = {
  heap: ["resource|crash", /more than 200 MB of memory|out of memory under the limit of 200 MB/],
  buffers: ["resource|crash", /more than 200 MB of memory|out of memory under the limit of 200 MB/],
  "shared-out": ["resource", /more than 200 MB of memory/],
  children: ["resource", /more than 32 processes/],
  messages: ["illegal-action", /out of turn|turn id/],
  pings: ["resource", /more than 1000 frames/],
  oversized: ["resource", /larger than 4194304 bytes/],
  nested: ["malformed", /deeper than 64/],
  wide: ["resource", /more than 100000 values/],
  "crash-init": ["crash", /status 3/],
  "kill-group": ["crash", /SIGKILL/],
};

describeForEachUser("a misbehaving agent", (testFolder) => {
  test("is blamed for each violation, and plays its next session in a new process", async () => {
    const { folder, play } = testFolder();
    const lists = Object.keys(VIOLATIONS).map((how) => `${how},mark=${folder}`);
    const limits = ["--memory", "200", "--turn-limit", "60", "--jobs", "1"];
    const { sessions } = await play([...against("hardliner", ...lists, "remember"), ...limits]);
    for (const [i, [how, [kind, message]]] of Object.entries(VIOLATIONS).entries()) {
      expect(sessions[i].result.violation, how).toEqual({
        seat: 1,
        kind: expect.stringMatching(`^(${kind})$`),
        message: expect.stringMatching(message),
      });
    }
    expect(JSON.parse(sessions.at(-1).output[1])).toEqual({ sessions: 1, file: false });
    await expectNoProcess(folder);
  });

  test("times out when it loops for ever, or never reads its socket again", async () => {
    const { sessions } = await testFolder().play([
      ...against("hardliner", "loop", "deaf"),
      "--turn-limit",
      "4",
      "--jobs",
      "2",
    ]);
    expect(sessions.map(({ result }) => result.violation)).toEqual([
      { seat: 1, kind: "timeout", message: "it did not answer its turn in round 1 within 4 s" },
      { seat: 1, kind: "timeout", message: "it did not answer its turn in round 2 within 4 s" },
    ]);
  });

  test("is blamed for a crash during the opponent's turn, but not for one after the end", async () => {
    const { play } = testFolder();
    const during = await play([
      "--agent",
      "hostile.mjs:how=crash-later",
      "--agent-b",
      "hostile.mjs:how=doze,seconds=8",
    ]);
    expect(during.sessions[0].result.violation).toMatchObject({ seat: 0, kind: "crash" });
    const after = await play([...against("hardliner", "crash-after"), "--rounds", "2", "--repeats", "2"]);
    expect(after.sessions.map(({ result }) => result.ending)).toEqual(["deadline", "deadline"]);
    expect(after.sessions[0].notes[0]).toMatch(/seat 1, after the end/);
  });

  test("gains nothing by flooding its output, its folder or its port, and replay shows the output harmlessly", async () => {
    const { play, run } = testFolder();
    const flags = against("hardliner", "output,megabytes=50", "disk", "connections");
    const { sessions, out } = await play([...flags, "--turn-limit", "60", "--jobs", "1"]);
    expect(sessions.map(({ result }) => result.ending)).toEqual(["walkaway", "walkaway", "walkaway"]);
    expect(sessions[0].output[1].length).toBeLessThan(66_000);
    expect(sessions[1].output[1]).toMatch(/ENOSPC$/);
    const { stdout } = await run(["replay", out, "0"]);
    expect(stdout).toMatch(/\\u001b\]0;first\\u0007.*bytes left out.*last/s);
    expect(stdout).not.toContain("\u001b");
  });

  test("leaves no child behind a shell wrapper", async () => {
    const { folder, play } = testFolder({
      "wrapped/agent.json": manifest("sh", "run.sh"),
      "wrapped/run.sh": `setsid sh -c 'sleep 200; :' "$PWD" & nohup sh -c 'sleep 200; :' "$PWD" & node main.mjs`,
      "wrapped/main.mjs": hostile,
    });
    const { sessions } = await play(["--agent", "linear", "--agent-b", `wrapped:how=orphans,mark=${folder}`]);
    expect(sessions[0].result.ending).toBe("walkaway");
    await expectNoProcess(folder);
  });

  test("is paused when it burns CPU outside its turn, and each party's times are recorded", async () => {
    const flags = ["--agent", "hostile.mjs:how=burner", "--agent-b", "hostile.mjs:how=think,seconds=1.5"];
    const [{ result, timing }] = (await testFolder().play([...flags, "--turn-limit", "120"])).sessions;
    const [burner, thinker] = timing.seats;
    expect(result.ending).toBe("walkaway");
    expect(thinker.cpu).toBeGreaterThan(1.45);
    expect(thinker.thinking).toBeGreaterThan(0.5);
    // Left alone, its four loops would have had at least as much of the machine as the opponent.
    expect(burner.cpu).toBeGreaterThan(0);
    expect(burner.cpu).toBeLessThan(thinker.cpu * 0.75);
  });
});
