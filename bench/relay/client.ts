// Arguments: socket path, and the sessions on the connection. With several, it writes all its answers of a tick at once.
import { createConnection } from "node:net";
import { Packr } from "msgpackr";
import { WebSocket } from "ws";
import { corkUntilNextTick } from "../../packages/protocol-schema/src/batching.ts";

const batched = Number(process.argv[3]) > 1;
const packr = new Packr({ useRecords: false });
const connection = createConnection(process.argv[2]!);
const socket = new WebSocket("ws://localhost/", { createConnection: () => connection });
socket.on("message", (frame: Buffer) => {
  const { id, bid } = packr.unpack(frame);
  if (batched) corkUntilNextTick(connection);
  socket.send(packr.pack({ type: "act", id, bid }));
});
