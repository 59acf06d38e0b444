// The baseline: no rules and no storage. Arguments: socket path, pairs of clients, turns for each pair, and the
// sessions that each pair plays at once. With several, the messages of a tick are written at once.
import { createServer } from "node:http";
import type { Socket } from "node:net";
import { Packr } from "msgpackr";
import { type WebSocket, WebSocketServer } from "ws";
import * as z from "zod";
import { corkUntilNextTick } from "../../packages/protocol-schema/src/batching.ts";

const path = process.argv[2]!;
const [pairs, turns, sessions] = process.argv.slice(3).map(Number) as [number, number, number];
const packr = new Packr({ useRecords: false });
const act = z.object({ type: z.literal("act"), id: z.number(), bid: z.array(z.number()) });
const clients: { socket: WebSocket; connection: Socket }[] = [];

/** Session s has the turns s, s + sessions, s + 2 × sessions and so on, and its two clients answer them in turn. */
function relay(pair: typeof clients): Promise<void> {
  return new Promise((resolve) => {
    let answered = 0;
    const ask = (id: number, bid: number[]): void => {
      const { socket, connection } = pair[(Math.floor(id / sessions) + (id % sessions)) % 2]!;
      if (sessions > 1) corkUntilNextTick(connection);
      socket.send(packr.pack({ type: "turn", id, bid }));
    };
    for (const { socket } of pair) {
      socket.on("message", (frame: Buffer) => {
        const { id, bid } = act.parse(packr.unpack(frame));
        if (id + sessions < turns) ask(id + sessions, bid);
        if (++answered === turns) resolve();
      });
    }
    for (let id = 0; id < sessions; id++) ask(id, [0, 1, 2, 3, 0, 1]);
  });
}

const server = createServer().listen(path, () => console.log("listening"));
new WebSocketServer({ server }).on("connection", async (socket, request) => {
  if (clients.push({ socket, connection: request.socket }) < 2 * pairs) return;
  const start = performance.now();
  await Promise.all(Array.from({ length: pairs }, (_, i) => relay(clients.slice(2 * i, 2 * i + 2))));
  console.log((pairs * turns) / ((performance.now() - start) / 1000));
  process.exit();
});
