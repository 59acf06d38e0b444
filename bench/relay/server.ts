// The baseline: no rules and no storage. Arguments: socket path, pairs of clients, turns for each pair.
import { createServer } from "node:http";
import { Packr } from "msgpackr";
import { type WebSocket, WebSocketServer } from "ws";
import * as z from "zod";

const [path, pairs, turns] = [process.argv[2]!, Number(process.argv[3]), Number(process.argv[4])];
const packr = new Packr({ useRecords: false });
const act = z.object({ type: z.literal("act"), id: z.number(), bid: z.array(z.number()) });
const clients: WebSocket[] = [];

function relay(pair: readonly WebSocket[]): Promise<void> {
  return new Promise((resolve) => {
    const ask = (id: number, bid: number[]): void => pair[id % 2]!.send(packr.pack({ type: "turn", id, bid }));
    for (const client of pair) {
      client.on("message", (frame: Buffer) => {
        const { id, bid } = act.parse(packr.unpack(frame));
        if (id < turns) ask(id + 1, bid);
        else resolve();
      });
    }
    ask(1, [0, 1, 2, 3, 0, 1]);
  });
}

const server = createServer().listen(path, () => console.log("listening"));
new WebSocketServer({ server }).on("connection", async (client) => {
  if (clients.push(client) < 2 * pairs) return;
  const start = performance.now();
  await Promise.all(Array.from({ length: pairs }, (_, i) => relay(clients.slice(2 * i, 2 * i + 2))));
  console.log((pairs * turns) / ((performance.now() - start) / 1000));
  process.exit();
});
