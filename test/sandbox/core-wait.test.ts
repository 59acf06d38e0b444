import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeWithSandbox, testFolder } from "./support.ts";

const AGENT = `
import { pbkdf2 } from "node:crypto";
import { defineAgent } from "negotiation-arena/client";
const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const compute = (seconds) => { for (const until = cpu() + seconds; cpu() < until; ); };
const sleep = (seconds) => new Promise((done) => setTimeout(done, seconds * 1000));
const ways = {
  think: () => compute(0.3),
  sleep: () => sleep(6),
  spin: () => compute(3),
  async crowd() {
    const work = () => pbkdf2("", "", 20000, 8, "sha1", work);
    for (let i = 0; i < 4; i++) work();
    compute(3);
  },
};
export default defineAgent(({ params }) => ({ async act() { await ways[params.how](); return { type: "end" }; } }));`;

/** Keeps the arena and all its agents to one core, so that they crowd each other and leave the rest of the machine alone. */
const oneCore = () => ({
  wrapper: ["taskset", "-c", /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]],
});

describeWithSandbox("on a crowded core", () => {
  test("an agent is not timed out for the time that it waited", async () => {
    const flags = ["--agent", "agent.mjs:how=think", "--agent-b", "linear", "--repeats", "8", "--jobs", "8"];
    const { sessions } = await testFolder({ "agent.mjs": AGENT }).play([...flags, "--turn-limit", "1"], oneCore());
    expect(sessions.map(({ result }) => result.violation)).toEqual(Array(8).fill(null));
    expect(Math.max(...sessions.map(({ timing }) => timing.seats[0].thinking))).toBeGreaterThan(1);
  });

  test("an agent that sleeps, spins or crowds itself with threads still times out", async () => {
    const agents = ["sleep", "spin", "crowd"].flatMap((how) => ["--agent", `agent.mjs:how=${how}`]);
    const flags = [...agents, "--agent-b", "linear", "--jobs", "3", "--turn-limit", "0.5"];
    const { sessions } = await testFolder({ "agent.mjs": AGENT }).play(flags, oneCore());
    expect(sessions.map(({ result }) => result.violation)).toEqual(
      Array(3).fill({ seat: 0, kind: "timeout", message: "it did not answer its turn in round 1 within 0.5 s" }),
    );
  });
});
