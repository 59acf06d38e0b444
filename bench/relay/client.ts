import { Packr } from "msgpackr";
import { WebSocket } from "ws";

const packr = new Packr({ useRecords: false });
const socket = new WebSocket(`ws+unix:${process.argv[2]}`);
socket.on("message", (frame: Buffer) => {
  const { id, bid } = packr.unpack(frame);
  socket.send(packr.pack({ type: "act", id, bid }));
});
