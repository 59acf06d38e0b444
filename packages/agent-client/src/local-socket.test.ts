import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createConnection, createServer } from "node:net";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { scratch } from "../../../test/support/scratch.ts";
import { LocalSocket } from "./local-socket.ts";

async function listening(server) {
  const path = join(scratch(), "socket");
  await once(server.listen(path), "listening");
  onTestFinished(() => void server.close());
  return path;
}

/** A client of a real ws server. With `piece`, what the server sends arrives that many bytes at a time. */
async function connected(piece?: number) {
  const server = createHttpServer();
  const accepted = once(new WebSocketServer({ server }), "connection");
  const direct = await listening(server);
  const slicer = createServer(async (client) => {
    const upstream = client.pipe(createConnection(direct));
    for await (const chunk of upstream) {
      for (let at = 0; at < chunk.length; at += piece) {
        client.write(chunk.subarray(at, at + piece));
        await setImmediate();
      }
    }
    client.end();
  });
  const socket = new LocalSocket(piece ? await listening(slicer) : direct, "arena.v1.msgpack");
  onTestFinished(() => socket.terminate());
  const [[peer]] = await Promise.all([accepted, once(socket, "open")]);
  return { socket, peer };
}

test.each([
  [undefined, [0, 1, 125, 126, 127, 65_535, 65_536, 3_000_000, 2]],
  [1, [0, 1, 125, 126, 300]],
  [4001, [5, 65_535, 65_536, 5]],
])("in pieces of %s bytes, frames of %j bytes go there and back", async (piece, sizes) => {
  const { socket, peer } = await connected(piece);
  const sent = sizes.map((size) => Buffer.alloc(size, `payload of ${size}`));
  const echoed = [];
  let left = sizes.length;
  peer.on("message", (frame) => {
    peer.send(frame);
    if (--left === 0) peer.close(1008);
  });
  socket.on("message", (frame) => echoed.push(Buffer.from(frame)));
  for (const frame of sent) socket.send(frame);
  expect(await once(socket, "close")).toEqual([1008]);
  expect(echoed.map((frame, i) => frame.equals(sent[i]))).toEqual(sizes.map(() => true));
});

test("it answers a ping, closes in good order, and tells a dropped connection apart", async () => {
  const { socket, peer } = await connected();
  peer.ping("beat");
  expect(String((await once(peer, "pong"))[0])).toBe("beat");
  socket.close(1000);
  expect((await once(peer, "close"))[0]).toBe(1000);

  const other = await connected();
  other.peer.terminate();
  expect(await once(other.socket, "close")).toEqual([1006]);
});

test("a server that does not upgrade is an error", async () => {
  const path = await listening(createHttpServer((_, response) => response.writeHead(404).end()));
  expect((await once(new LocalSocket(path, "arena.v1.msgpack"), "error"))[0].message).toMatch(/404/);
});
