import { execa, execaSync } from "execa";
import { onTestFinished } from "vitest";
import { untilSaid } from "./cli.ts";
import { describeWith } from "./needs.ts";
import { freePort } from "./port.ts";
import { scratch } from "./scratch.ts";

export const describeWithRedis = describeWith(
  execaSync("redis-server", ["--version"], { reject: false }).exitCode === 0,
  "needs Redis: apt-get install redis-server",
);

/** A server of the test's own, on loopback. It keeps nothing on disk unless `flags` say so. */
export async function startRedis(...flags: string[]) {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--dir", scratch(), ...flags];
  let server = null;
  async function start() {
    server = execa("redis-server", args, { reject: false });
    await untilSaid(server, "Ready to accept connections");
  }
  async function stop() {
    server.kill("SIGKILL");
    await server;
  }
  await start();
  onTestFinished(stop);
  return { url: `redis://127.0.0.1:${port}`, start, stop };
}
