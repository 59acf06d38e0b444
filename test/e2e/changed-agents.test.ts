import { once } from "node:events";
import { appendFileSync, renameSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { hashFolder } from "../../packages/arena/src/agents/folder-hash.ts";
import { arena, arenaOutput, exported } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

/** Plays four sessions, and calls `meddle` with the agent's folder as the second begins. */
async function playWhile(meddle: (folder: string) => void) {
  let sessions = 0;
  const server = createServer((socket) => {
    if (++sessions === 2) meddle(agent);
    socket.on("error", () => {}).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const call = `connect(${server.address().port}, "127.0.0.1").resume().on("close", () => send({ type: "ready", session }))`;
  const agent = rawAgent("mine", `{ start: ({ session }) => import("node:net").then(({ connect }) => ${call}) }`);
  writeFileSync(join(agent, "tee.log"), "");
  const out = join(scratch(), "run");
  const flags = ["--agent", agent, "--agent-b", "linear", "--network", "mine", "--rounds", "1", "--repeats", "4"];
  const place = ["--processes", "fresh", "--jobs", "1", "--out", out];
  return { ...(await arena(["tournament", "--scenario", "laptop", ...flags, ...place])), agent, out };
}

test("an agent that is edited stops the run, and nothing that it played since is stored", async () => {
  const { exitCode, stderr, out } = await playWhile((agent) => appendFileSync(join(agent, "main.mjs"), ";"));
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/agent mine .*main\.mjs was changed.*arena resume/)]);
  expect((await exported(out)).filter(({ index }) => index > 0)).toEqual([]);
});

test("an agent that is moved is not blamed, and plays on when it is back", async () => {
  const away = join(scratch(), "away");
  const { exitCode, stderr, agent, out } = await playWhile((agent) => renameSync(agent, away));
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/agent mine .* was moved or removed/)]);
  renameSync(away, agent);
  await arenaOutput(["resume", out]);
  expect((await exported(out)).map(({ violation }) => violation)).toEqual(Array(4).fill(null));
});

test("a touched file, a growing log and a new note are no change", async () => {
  const { exitCode } = await playWhile((agent) => {
    utimesSync(join(agent, "main.mjs"), 1, 1);
    appendFileSync(join(agent, "tee.log"), "Playing");
    writeFileSync(join(agent, "notes.md"), "an idea");
  });
  expect(exitCode).toBe(0);
});

test("a file of more than 2 GB is hashed, without being held in memory", () => {
  const folder = scratch({ "model.bin": "" });
  truncateSync(join(folder, "model.bin"), 2 ** 31 + 1);
  const before = process.memoryUsage().arrayBuffers;
  expect(hashFolder(folder).hash).toMatch(/^[0-9a-f]{64}$/);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(50e6);
});
