import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { arena, arenaOutput, exported, untilSaid } from "../support/cli.ts";
import { openGate, waitAtGate } from "../support/gate.ts";
import { root } from "../support/needs.ts";
import { playedIn } from "../support/progress.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { scratch } from "../support/scratch.ts";

/** Its moves depend on its seed and on all that it remembers. With a gate, it waits there in its first turn. */
const learner = (gate?: number) => `
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, random, memory }) => {
    const past = memory.sessions.reduce((total, { actions }) => total + actions.length, 0);
    const sum = (memory.data ?? 0) + past + random.integer(1, 9);
    memory.save(sum);
    return {
      async act({ offer, round }) {
        if (round === 1) { ${waitAtGate(gate, "memory.sessions.length")} }
        return offer && round > 1 + (sum % 4) ? accept() : propose(outcomes.nearest(random.number()));
      },
    };
  });`;

/** A script, a folder with a command, and a built-in agent. */
function setUp(persistence: string, repeats: number, gate?: number) {
  const folder = scratch({ "learner.js": learner(gate) });
  const agents = [join(folder, "learner.js"), rawAgent("plain"), "hardliner"].flatMap((agent) => ["--agent", agent]);
  const args = (name: string) => [
    ...["tournament", "--scenario", "laptop", ...agents, "--rounds", "6", "--repeats", `${repeats}`, "--seed", "5"],
    ...["--persistence", persistence, "--out", join(folder, name)],
    ...(gate ? ["--network", "learner", "--turn-limit", "170"] : []),
  ];
  return { folder, args, out: join(folder, "run"), local: join(folder, "local") };
}

function background(args: string[], options = {}) {
  const running = arena(args, options);
  onTestFinished(async () => {
    running.kill("SIGINT");
    await running;
  });
  return running;
}

/** Each worker has a folder of its own, and knows nothing but the address. */
function startWorker(url: string, env = {}) {
  const folder = scratch();
  return background(["worker", "--redis", url, "--jobs", "2"], { cwd: folder, env: { TMPDIR: folder, ...env } });
}

describeWithRedis("with Redis", () => {
  test("a killed worker and a restart that empties Redis change no result", async () => {
    const redis = await startRedis();
    const gate = await openGate(0);
    const { args, out, local } = setUp("standard", 8, gate.port);
    const doomed = startWorker(redis.url);
    const running = background([...args("run"), "--redis", redis.url]);
    await gate.reached();
    const survivor = startWorker(redis.url);
    await untilSaid(survivor, "Ready to play");
    doomed.kill("SIGKILL");
    await doomed;
    // The sessions that the dead worker held block their stores, so later ones come only once they are handed on.
    gate.moveTo(8);
    await gate.reached();
    await redis.stop();
    expect(await playedIn(out)).toBeLessThan(48);
    gate.moveTo(Number.POSITIVE_INFINITY);
    await redis.start();

    expect(await running).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("waiting for it to come back"),
    });
    await arenaOutput(args("local"));
    expect(await exported(out)).toEqual(await exported(local));
    survivor.kill("SIGTERM");
    expect((await survivor).exitCode).toBe(0);
  });

  test("an interrupted tournament resumes on workers that come later, and saves keep their order", async () => {
    const redis = await startRedis();
    const { args, out, local } = setUp("custom", 3);
    const waiting = background([...args("run"), "--redis", redis.url]);
    await untilSaid(waiting, "no worker has connected yet");
    waiting.kill("SIGINT");
    expect((await waiting).exitCode).toBe(1);

    startWorker(redis.url);
    await arenaOutput(["resume", out, "--redis", redis.url]);
    await arenaOutput(args("local"));
    expect(await exported(out)).toEqual(await exported(local));
  });

  test("a worker that lacks the sandbox stops, both sides say so, and nobody is blamed", async () => {
    const redis = await startRedis();
    const agent = rawAgent("needy", "{ start() { console.log(fs.readdirSync('.').join()); return false; } }");
    const main = join(agent, "main.mjs");
    writeFileSync(main, `import fs from "node:fs";${readFileSync(main)}`);
    writeFileSync(
      join(agent, "agent.json"),
      '{"command": ["node", "--experimental-websocket", "--no-warnings", "main.mjs"]}',
    );
    writeFileSync(join(agent, "secret.yaml"), readFileSync(join(root, "scenarios/laptop.yaml")));
    const out = join(scratch(), "run");
    const flags = ["--scenario", join(agent, "secret.yaml"), "--agent", agent, "--agent", "linear", "--rounds", "2"];
    const running = background(["tournament", ...flags, "--out", out, "--redis", redis.url]);

    const told = untilSaid(running, "a worker cannot play");
    expect(await startWorker(redis.url, { PATH: "/nowhere" })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("this worker cannot play"),
    });
    await told;
    startWorker(redis.url);
    expect((await running).exitCode).toBe(0);
    expect((await exported(out)).map(({ violation }) => violation)).toEqual([null, null]);
    // The scenario lay in the agent's folder, and was not sent with it.
    expect(await withRun(out, (run) => run.session(0).output[0])).toBe("agent.json,main.mjs\n");
  });

  test("a tournament that no worker can play ends with the reason, and the worker plays the next", async () => {
    const redis = await startRedis();
    const agent = rawAgent("local", "(process.env.ON_WORKER ? process.exit(7) : {})");
    const flags = ["tournament", "--scenario", "laptop", "--agent", "linear", "--sandbox", "off", "--redis", redis.url];
    startWorker(redis.url, { ON_WORKER: "1" });
    expect(await background([...flags, "--agent", agent], { cwd: scratch() })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/no worker can play this tournament; on .*agent local cannot start.*status 7/),
    });
    expect((await background([...flags, "--agent", "conceder"], { cwd: scratch() })).exitCode).toBe(0);
  });

  test("a user without CLIENT commands gets the hint, and a killed worker leaves no agent's code behind", async () => {
    const redis = await startRedis("--user", "default", "on", "nopass", "~*", "&*", "+@all", "-client");
    const running = background([...setUp("off", 1).args("run"), "--redis", redis.url]);
    await untilSaid(running, "no worker has connected yet");
    const temporary = scratch();
    const worker = startWorker(redis.url, { TMPDIR: temporary });
    expect((await running).exitCode).toBe(0);
    expect(readdirSync(temporary).join()).toContain("arena-worker-");
    worker.kill("SIGKILL");
    await expect.poll(() => readdirSync(temporary), { timeout: 30_000 }).toEqual([]);
  });

  test("a wrong address or password is refused before a run is made, and the password is not repeated", async () => {
    const redis = await startRedis("--requirepass", "right");
    const { args, out } = setUp("off", 1);
    const refused = await arena([...args("run"), "--redis", redis.url.replace("//", "//:hunter2@")]);
    expect(refused).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/cannot use Redis at .*WRONGPASS/) });
    expect(refused.stderr).not.toContain("hunter2");
    expect(await arena([...args("run"), "--redis", "localhost"])).toMatchObject({ exitCode: 2 });
    await redis.stop();
    expect(await arena(["worker", "--redis", redis.url])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("ECONNREFUSED"),
    });
    expect(existsSync(out)).toBe(false);
  });
});

test("sessions on several threads give the results of one, and can be interrupted", async () => {
  const gate = await openGate(4);
  const { args, out, local } = setUp("standard", 8, gate.port);
  const threaded = ["--jobs", "3", "--threads", "2"];
  const running = background([...args("run"), ...threaded]);
  await gate.reached();
  running.kill("SIGINT");
  expect(await running).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("interrupted") });
  gate.moveTo(Number.POSITIVE_INFINITY);
  await arenaOutput(["resume", out, ...threaded]);
  await arenaOutput(args("local"));
  expect(await exported(out)).toEqual(await exported(local));
});
