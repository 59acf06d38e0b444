// The badly behaved competitor of the server's benchmark. Usage: hostile-client.ts URL TOKEN. It ends by itself.
import WebSocket from "ws";

const [url, token] = process.argv.slice(2) as [string, string];
const LIFETIME_MS = 120_000;
const RECONNECT_MS = 250;
const HUGE = JSON.stringify({ type: "act", id: 1, padding: Array(900_000).fill(0) });
/** Empty pings as a client frames them, with a mask of zeros. */
const PINGS = Buffer.alloc(6 * 100_000, Buffer.of(0x89, 0x80, 0, 0, 0, 0));

type Misbehaviour = (socket: WebSocket, raw: NodeJS.WritableStream) => void;

const hello = (socket: WebSocket): void => socket.send(JSON.stringify({ type: "hello", token }));

const MISBEHAVIOURS: Misbehaviour[] = [
  // Floods, as a competitor and as a stranger.
  (socket, raw) => {
    hello(socket);
    raw.write(PINGS);
  },
  (_, raw) => raw.write(PINGS),
  (socket) => {
    hello(socket);
    for (let i = 0; i < 2000; i++) socket.send('{"type":"elicit","bid":[0,0,0]}');
  },
  (socket) => {
    hello(socket);
    socket.send(HUGE);
  },
  // Stalls: takes a seat and then neither reads nor answers, or never says hello.
  ...Array<Misbehaviour>(4).fill((socket) => {
    hello(socket);
    socket.pause();
    setTimeout(() => socket.terminate(), 5000);
  }),
  ...Array<Misbehaviour>(50).fill(() => {}),
];

function connectRepeatedly(misbehave: Misbehaviour): void {
  const socket = new WebSocket(url, "arena.v1.json", { generateMask: (mask): void => void mask.fill(0) });
  socket.on("upgrade", ({ socket: raw }) => socket.on("open", () => misbehave(socket, raw)));
  socket.on("error", () => {}).on("close", () => setTimeout(connectRepeatedly, RECONNECT_MS, misbehave));
}

MISBEHAVIOURS.forEach(connectRepeatedly);
setTimeout(() => process.exit(), LIFETIME_MS);
console.log("ready");
