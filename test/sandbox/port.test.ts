import { expect, test } from "vitest";
import { playStored, sharingAgent } from "../multiplexing/support.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { describeWithSandbox } from "./support.ts";

const FRESH = { sandbox: "os", processes: "fresh", repeats: 3, rounds: 1, agentsB: ["hardliner"] };

describeWithSandbox("the port inside the sandbox", () => {
  test("is opened no more for an agent that has used the socket", async () => {
    const shared = `import { readFileSync } from "node:fs";
      const ports = readFileSync("/proc/net/tcp", "utf8").trim().split("\\n").length - 1;`;
    const agent = sharingAgent("counting", "return { act: () => (console.log(ports), propose(outcomes.best())) };", {
      shared,
    });
    const printed = (await playStored({ ...FRESH, agents: [agent] })).map(({ output }) => output[0]);
    expect(printed.sort()).toEqual(["0\n", "0\n", "1\n"]);
  });

  test("is opened every time for an agent that uses it", async () => {
    const sessions = await playStored({ ...FRESH, agents: [rawAgent("plain")] });
    expect(sessions.map(({ result }) => result.violation)).toEqual([null, null, null]);
  });
});
