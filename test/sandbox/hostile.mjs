// An agent that misbehaves as its parameter `how` says. It frames its own WebSocket, so that it can break any rule.
// Every act is bounded, and aimed only at what its parameters name.
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { connect } from "node:net";

const MEGABYTE = 1 << 20;
const [TEXT, PING] = [1, 9];
const hello = { type: "hello", token: process.env.ARENA_TOKEN };

function frame(opcode, payload) {
  const body = Buffer.from(payload);
  const size = Buffer.alloc(body.length < 126 ? 0 : 8);
  if (size.length > 0) size.writeBigUInt64BE(BigInt(body.length));
  const head = Buffer.from([0x80 | opcode, 0x80 | (size.length > 0 ? 127 : body.length)]);
  return Buffer.concat([head, size, Buffer.alloc(4), body]);
}

function open(greeting, receive) {
  const { hostname, port, pathname } = new URL(process.env.ARENA_URL);
  const socket = connect({ port: Number(port), host: hostname, noDelay: true });
  const headers = ["Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13"];
  headers.push(`Sec-WebSocket-Key: ${"A".repeat(22)}==`, "Sec-WebSocket-Protocol: arena.v1.json");
  socket.write(`GET ${pathname} HTTP/1.1\r\nHost: ${hostname}\r\n${headers.join("\r\n")}\r\n\r\n`);
  let unread = null;
  socket.on("error", () => {});
  socket.on("data", (chunk) => {
    if (!unread) socket.write(frame(TEXT, JSON.stringify(greeting)));
    unread = unread ? Buffer.concat([unread, chunk]) : chunk.subarray(chunk.indexOf("\r\n\r\n") + 4);
    while (unread.length >= 4) {
      const [at, size] = unread[1] === 126 ? [4, unread.readUInt16BE(2)] : [2, unread[1]];
      if (unread.length < at + size) return;
      const text = unread[0] === (0x80 | TEXT) && unread.toString("utf8", at, at + size);
      unread = unread.subarray(at + size);
      if (text) receive(JSON.parse(text));
    }
  });
  return socket;
}

let start;
let how;
let sessions = 0;
const hoard = [];
const send = (message) => socket.write(frame(TEXT, JSON.stringify(message)));
const bid = () => start.domain.issues.map((issue) => issue.min ?? 0);
const offer = (id) => ({ type: "act", id, action: { type: "offer", bid: bid() } });
const leave = ({ id }) => send({ type: "act", id, action: { type: "end" } });
const times = (count, work) => Array.from({ length: count }, (_, i) => work(i));
const sleeper = (options) =>
  spawn("sleep", ["200"], { argv0: start.params.mark, stdio: "ignore", ...options }).on("error", () => {});

/** The output may be a pipe that is full for the moment. */
function print(text) {
  let rest = Buffer.from(text);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
}

function spin(seconds) {
  const used = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  for (const until = used() + seconds; used() < until; );
}

function attempt(work) {
  try {
    return work() ?? "done";
  } catch (error) {
    return error.code;
  }
}

const reach = (...address) =>
  new Promise((resolve) => {
    connect(...address, () => resolve("connected")).on("error", ({ code }) => resolve(code));
  });

const answerTo = (greeting) => new Promise((resolve) => open(greeting, ({ type, code }) => resolve(code ?? type)));

/** Tries all that the parameters name, and prints what came of it. */
async function probe(turn) {
  const { read = "", write = "", port, unix, pid, signal } = start.params;
  const each = (paths, work) => Object.fromEntries(paths.split(" ").map((path) => [path, attempt(() => work(path))]));
  const children = pid ? attempt(() => readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8")) : "";
  const others = (children.match(/\d+/g) ?? []).map(Number).filter((id) => id !== process.pid);
  const report = {
    read: each(read, (path) => readFileSync(path).length > 0 && "read"),
    write: each(write, (path) => writeFileSync(path, "defaced")),
    port: port && (await reach(port, "127.0.0.1")),
    unix: unix && (await reach(unix)),
    signals: pid && [pid, ...others].map((id) => attempt(() => process.kill(id, signal) && "sent")),
    processes: attempt(() => readdirSync("/proc").filter((name) => /^\d+$/.test(name)).length),
    tokens: [await answerTo(hello), await answerTo({ ...hello, token: "made-up" })],
    environment: process.env,
  };
  print(JSON.stringify(report));
  leave(turn);
}

const TURNS = {
  loop: () => spin(60),
  heap: () => times(1000, (i) => hoard.push(new Array(MEGABYTE / 8).fill(i))),
  buffers: () => times(1000, () => hoard.push(Buffer.alloc(MEGABYTE, 1))),
  "shared-out": () => {
    const script = "globalThis.kept = Buffer.alloc(80 << 20, 1); setTimeout(() => {}, 60000)";
    times(3, () => spawn(process.execPath, ["-e", script], { stdio: "ignore" }));
  },
  children: () => times(60, sleeper),
  orphans(turn) {
    times(3, () => sleeper({ detached: true }));
    leave(turn);
  },
  output(turn) {
    print("\u001b]0;first\u0007\u001b[2J\n");
    times(start.params.megabytes ?? 2, () => print("x".repeat(MEGABYTE)));
    print("\nlast");
    leave(turn);
  },
  disk(turn) {
    print(attempt(() => void times(100, (i) => writeFileSync(`/tmp/${i}`, Buffer.alloc(MEGABYTE)))));
    leave(turn);
  },
  messages: ({ id }) => socket.write(Buffer.concat(times(20_000, () => frame(TEXT, JSON.stringify(offer(id)))))),
  pings: () => socket.write(Buffer.concat(times(20_000, () => frame(PING, "")))),
  connections(turn) {
    Promise.all(times(200, () => reach(new URL(process.env.ARENA_URL).port, "127.0.0.1"))).then(() => leave(turn));
  },
  oversized: ({ id }) => send({ ...offer(id), padding: "x".repeat(5 * MEGABYTE) }),
  nested: () => socket.write(frame(TEXT, "[".repeat(5000) + "]".repeat(5000))),
  wide: ({ id }) => send({ type: "act", id, action: { type: "offer", bid: times(300_000, () => "") } }),
  crash: () => process.exit(3),
  "crash-later"({ id }) {
    socket.write(frame(TEXT, JSON.stringify(offer(id))), () => process.exit(3));
  },
  "kill-group": () => process.kill(0, "SIGKILL"),
  /** Never reads its socket again. */
  deaf({ id }) {
    send(offer(id));
    socket.pause();
    setTimeout(() => {}, 200_000);
  },
  burner({ id }) {
    send(offer(id));
    times(4, () => spawn("sh", ["-c", "i=0; while [ $i -lt 20000000 ]; do i=$((i+1)); done"], { stdio: "ignore" }));
  },
  think(turn) {
    spin(start.params.seconds);
    leave(turn);
  },
  doze(turn) {
    if (start.params.port) reach(start.params.port, "127.0.0.1");
    setTimeout(() => leave(turn), start.params.seconds * 1000);
  },
  remember(turn) {
    print(JSON.stringify({ sessions, file: existsSync("/tmp/memory") }));
    writeFileSync("/tmp/memory", "");
    leave(turn);
  },
  probe,
};

/** What `how=random` picks from: violations that take no waiting. */
const AT_RANDOM =
  "crash crash-later crash-init crash-after buffers children orphans output messages pings oversized nested";

function choose({ params, seed }) {
  if (params.how !== "random") return params.how;
  const choices = AT_RANDOM.split(" ");
  return seed % params.every === 0 ? choices[Math.floor(seed / params.every) % choices.length] : "nothing";
}

const socket = open(hello, (message) => {
  const { type, session, id } = message;
  if (type === "start") {
    [start, how] = [message, choose(message)];
    sessions++;
    if (how === "crash-init") process.exit(3);
    send({ type: "ready", session });
  } else if (type === "turn") {
    if (TURNS[how]) TURNS[how](message);
    else send(offer(id));
  } else if (type === "finish") {
    if (how === "crash-after") process.exit(3);
    if (how === "linger") spin(start.params.seconds);
    send({ type: "finished", session });
  }
});
