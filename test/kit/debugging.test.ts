import { on, once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { arena, cliPath } from "../support/cli.ts";
import { background, until } from "../support/hosting.ts";
import { testOnPosix } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

const SESSION = ["session", "--scenario", "laptop", "--rounds", "2", "--json"];
const AGENT = `import { defineAgent, propose } from "negotiation-arena/client";
  console.log("loaded");
  export default defineAgent(({ outcomes, log }) => ({
    act({ round }) {
      log("thinking \\u001b[2J");
      if (round === 1) debugger;
      return propose(outcomes.best());
    },
    finish: () => void process.stdout.write("no line end"),
  }));`;

const agentFile = () => join(scratch({ "my agent.ts": AGENT }), "my agent.ts");

test("--show-output and --show-frames go to standard error, marked by seat and harmless", async () => {
  const flags = ["--agent", "hardliner", "--agent", agentFile(), "--show-output", "--show-frames", "1"];
  const { stdout, stderr } = await arena([...SESSION, ...flags]);
  expect(JSON.parse(stdout).ending).toBe("deadline");
  const lines = stderr.split("\n");
  expect(lines).toEqual(expect.arrayContaining(["[seat 1] loaded", "[seat 1] no line end"]));
  expect(lines).toContain("[seat 1, round 2] thinking \\u001b[2J");
  const frames = lines.flatMap((line) => /^\[seat (\d [<>-]+)\] \{"type":"(\w+)"/.exec(line)?.slice(1).join(" ") ?? []);
  const turn = ["1 <- turn", "1 -> act"];
  expect(frames).toEqual(["1 -> hello", "1 <- start", "1 -> ready", ...turn, ...turn, "1 <- finish", "1 -> finished"]);
});

test("--wait seats an agent that is started by hand, after a wrong token, and lets it take its time", async () => {
  const flags = ["--agent", "conceder", "--wait", "0"];
  const session = background(process.execPath, [cliPath, ...SESSION, ...flags]);
  const [, ARENA_URL, ARENA_TOKEN] = await until(() => /ARENA_URL=(\S+)\s+ARENA_TOKEN=(\S+)\n/.exec(session.said()));
  const cwd = rawAgent("mine", `{ start() { console.log(start.turnLimit); return false; } }`);
  const launch = (env) =>
    background(process.execPath, ["--experimental-websocket", "--no-warnings", "main.mjs"], { cwd, env });
  launch({ ARENA_URL, ARENA_TOKEN: "wrong" });
  await until(() => session.said().includes("did not hold the token"));
  const agent = launch({ ARENA_URL, ARENA_TOKEN });
  const { exitCode, stdout } = await session.child;
  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ violation: null, parties: [{ agent: "guest" }, { agent: "conceder" }] });
  expect(Number((await agent.child).stdout)).toBeGreaterThan(24 * 3600);
});

testOnPosix("Ctrl-C ends the wait", async () => {
  const session = background(process.execPath, [cliPath, ...SESSION, "--agent", "conceder", "--wait", "1"]);
  await until(() => session.said().includes("ARENA_TOKEN"));
  session.child.kill("SIGINT");
  expect(await session.child).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("interrupted") });
});

test("--inspect waits for a debugger, maps to the author's file, and survives a pause past the turn limit", async () => {
  const file = agentFile();
  const flags = ["--agent", file, "--agent", file, "--inspect", "1", "--inspect-port", "0", "--turn-limit", "5"];
  const session = background(process.execPath, [cliPath, ...SESSION, ...flags]);
  const [address] = await until(() => /ws:\/\/127\.0\.0\.1:\d+\/[\w-]{36}/.exec(session.said()));
  const inspector = new WebSocket(address);
  const messages = on(inspector, "message");
  await once(inspector, "open");
  const call = (method: string) => inspector.send(JSON.stringify({ id: 1, method }));
  call("Debugger.enable");
  call("Runtime.runIfWaitingForDebugger");
  let sources: string[] = [];
  for await (const [frame] of messages) {
    const { method, params } = JSON.parse(frame);
    if (method === "Debugger.paused") break;
    if (params?.url?.endsWith("agent.mjs")) sources = JSON.parse(atob(params.sourceMapURL.split(",")[1])).sources;
  }
  expect(sources).toEqual([pathToFileURL(file).href]);
  // The passing of the limit is what is tested, and no event announces it.
  await setTimeout(5200);
  inspector.close();
  const { exitCode, stdout } = await session.child;
  expect([exitCode, JSON.parse(stdout).ending]).toEqual([0, "deadline"]);
  expect(session.said()).toContain("[seat 1] loaded");
});

test.each([
  [["--wait", "3"], "there is no seat 3; the seats are 0 to 1"],
  [["--wait", "0", "--inspect", "1"], "cannot be used with"],
  [["--inspect", "0"], "with --wait"],
])("refuses %j", async (flags, message) => {
  const shell = scratch({ "agent.json": '{"command": ["sh", "run.sh"]}' });
  const { exitCode, stderr } = await arena([...SESSION, "--agent", shell, "--agent", "linear", ...flags]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
