import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { untilSaid } from "../support/cli.ts";
import {
  against,
  describeForEachUser,
  describeWithSandbox,
  eventually,
  expectNoProcess,
  hostile,
  listener,
  manifest,
  processesWith,
  testFolder,
} from "./support.ts";

describeForEachUser("an agent's processes", (testFolder) => {
  test.each([
    ["SIGINT", "os"],
    ["SIGKILL", "os"],
    ["SIGKILL", "off"],
  ])("end with the arena on %s, with the sandbox %s", async (signal, level) => {
    const { folder, run } = testFolder({
      "wrapped/agent.json": manifest("sh", "-c", `sh -c 'sleep 200; :' "$PWD/child" & node "$PWD/main.mjs"`),
      "wrapped/main.mjs": hostile,
    });
    const agents = ["--agent", "wrapped:how=doze,seconds=200", "--agent", "linear", "--turn-limit", "200"];
    const arena = run(["tournament", "--scenario", "laptop", ...agents, "--sandbox", level]);
    await untilSaid(arena, "Playing");
    await eventually(() => processesWith(`${folder}/wrapped/child`)).not.toEqual([]);
    arena.kill(signal);
    await arena;
    await expectNoProcess(folder);
    await eventually(() => readdirSync(join(folder, "tmp"))).toEqual([".keep"]);
  });
});

describeWithSandbox("process life", () => {
  test.each([
    ["reuse", [1, 2, 3], [false, true, true]],
    ["fresh", [1, 1, 1], [false, false, false]],
  ])("what an agent remembers with --processes %s", async (mode, counts, files) => {
    const flags = [...against("linear", "remember"), "--repeats", "3", "--jobs", "1", "--processes", mode];
    const memories = (await testFolder().play(flags)).sessions.map(({ output }) => JSON.parse(output[1]));
    expect(memories).toEqual(counts.map((sessions, i) => ({ sessions, file: files[i] })));
  });

  test("an agent that cannot start is reported once, with its error output, before anything is played", async () => {
    const { folder, run } = testFolder({ "broken.js": 'console.error("no model file"); process.exit(4);' });
    const agents = ["--agent", "linear", "--agent", "broken.js:a=1..3"];
    const { exitCode, stderr } = await run(["tournament", "--scenario", "laptop", ...agents, "--out", "run"]);
    expect(exitCode).toBe(2);
    expect(stderr.match(/cannot start.*status 4.*\nno model file/g)).toHaveLength(1);
    expect(readdirSync(folder)).not.toContain("run");
  });

  test("an agent that makes up a token is told so, and its organiser too", async () => {
    const forger = hostile.replace("token: process.env.ARENA_TOKEN", 'token: "made-up"');
    const { run } = testFolder({ "forger.mjs": forger });
    const { stderr } = await run(["session", "--scenario", "laptop", "--agent", "linear", "--agent", "forger.mjs"]);
    expect(stderr).toMatch(/^error: agent forger cannot start: its "hello" did not hold the token/);
  });

  test("nobody is blamed when the arena itself stands still", async () => {
    const { server, port } = await listener(0, "127.0.0.1");
    const agents = ["--agent", "hardliner", "--agent", `hostile.mjs:how=doze,seconds=7,port=${port}`];
    const arena = testFolder().run([
      "session",
      "--scenario",
      "laptop",
      ...agents,
      "--turn-limit",
      "5",
      "--sandbox",
      "off",
    ]);
    // The agent calls when its turn has begun.
    await once(server, "connection");
    process.kill(arena.pid, "SIGSTOP");
    await setTimeout(7000);
    process.kill(arena.pid, "SIGCONT");
    expect((await arena).stdout).toMatch(/walked away/);
  });

  test("the second for finish is one of CPU time, when the agent is kept from a core", async () => {
    const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))[1];
    const { play } = testFolder({
      "crowded/agent.json": manifest("taskset", "-c", core, "node", "main.mjs"),
      "crowded/main.mjs": hostile,
    });
    const notesOf = async (...agents: string[]) => {
      const flags = agents.flatMap((agent, seat) => [seat === 0 ? "--agent" : "--agent-b", agent]);
      return (await play([...flags, "--rounds", "1"])).sessions[0].notes;
    };
    // On the one core, the two take at least 1.2 s.
    expect(await notesOf("crowded:how=linger,seconds=0.6,copy=1", "crowded:how=linger,seconds=0.6")).toEqual([]);
    expect(await notesOf("hardliner", "hostile.mjs:how=linger,seconds=60")).toEqual([
      'seat 1, after the end: it did not answer "finish" within 1 s',
    ]);
  });

  test("1,000 sessions, in which a third of the agents misbehave at random, leave the others' results alone", async () => {
    const { folder, play } = testFolder();
    const honest = ["boulware", "conceder", "linear", "random"];
    const tournament = async (how: string) => {
      const others = [1, 2].map((copy) => `hostile.mjs:how=${how},every=12,copy=${copy},mark=${folder}`);
      const agents = [...honest, ...others].flatMap((agent) => ["--agent", agent]);
      const rules = ["--rounds", "5", "--repeats", "34", "--turn-limit", "60", "--memory", "128", "--seed", "5"];
      return (await play([...agents, ...rules])).sessions.map(({ result }) => result);
    };
    const [troubled, clean] = [await tournament("random"), await tournament("nothing")];
    const isHonest = ({ agent }) => honest.includes(agent);
    const offenders = troubled.flatMap(({ violation, parties }) => (violation ? parties[violation.seat] : []));
    const honestPairs = (results) => results.filter(({ parties }) => parties.every(isHonest));
    expect(troubled).toHaveLength(1020);
    expect(new Set(troubled.map(({ violation }) => violation?.kind))).toEqual(
      new Set([undefined, "crash", "resource", "malformed", "illegal-action"]),
    );
    expect(offenders.filter(isHonest)).toEqual([]);
    expect(honestPairs(troubled)).toHaveLength(408);
    expect(honestPairs(troubled)).toEqual(honestPairs(clean));
    await expectNoProcess(folder);
  }, 600_000);
});
