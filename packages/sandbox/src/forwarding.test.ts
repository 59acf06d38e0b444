import { once } from "node:events";
import { connect, createServer } from "node:net";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { Forwarder } from "./forwarding.ts";
import { LIMITS } from "./limits.ts";

async function forwardedTo(serve) {
  const [target, inside] = [createServer({ allowHalfOpen: true }, serve), createServer()];
  for (const server of [target, inside]) await once(server.listen(0, "127.0.0.1"), "listening");
  const forwarder = new Forwarder();
  forwarder.forward(inside, { host: "127.0.0.1", port: target.address().port });
  onTestFinished(() => {
    forwarder.close();
    target.close();
  });
  const { port } = inside.address();
  return { forwarder, call: () => connect(port, "127.0.0.1").on("error", () => {}) };
}

const closed = (socket) => new Promise((done) => socket.resume().once("close", done));

test("megabytes pass both ways, whole", async () => {
  const { call } = await forwardedTo((socket) => socket.pipe(socket));
  const sent = Buffer.alloc(8_000_000, "negotiation");
  expect((await buffer(call().end(sent))).equals(sent)).toBe(true);
});

test("connections are limited in pace and number, and all end with the sandbox", async () => {
  let visits = 0;
  const { call, forwarder } = await forwardedTo((socket) => {
    visits++;
    socket.on("error", () => {}).pipe(socket);
  });
  const echoes = async (socket) => {
    socket.write("a");
    return Promise.race([once(socket, "data").then(() => true), closed(socket).then(() => false)]).catch(() => false);
  };
  const began = performance.now();
  const held = Array.from({ length: LIMITS.connections }, call);
  expect(await Promise.all(held.map(echoes))).not.toContain(false);
  expect(performance.now() - began).toBeGreaterThan((900 * LIMITS.connections) / LIMITS.connectionsPerSecond);
  expect(await echoes(call())).toBe(false);
  expect(visits).toBe(LIMITS.connections);
  await closed(held.pop().end());
  await expect.poll(() => echoes(call())).toBe(true);
  forwarder.close();
  await Promise.all(held.map(closed));
});
