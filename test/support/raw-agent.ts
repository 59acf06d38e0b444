import { scratch } from "./scratch.ts";

/**
 * An agent folder that speaks JSON over Node's own WebSocket, with none of our client. `handlers` is the source of an
 * object with a method for each message type that it treats in its own way; returning false falls back on the usual
 * answer, which is to offer the first value of every issue and never accept. In scope: send, socket, start.
 */
export function rawAgent(name: string, handlers = "{}", hello = {}) {
  return scratch({
    "agent.json": JSON.stringify({
      name,
      command: [process.execPath, "--experimental-websocket", "--no-warnings", "main.mjs"],
    }),
    "main.mjs": `
      import { setFlagsFromString } from "node:v8";
      // Node's WebSocket parses HTTP in WebAssembly, and optimising that nearly doubles the CPU time of a start.
      setFlagsFromString("--liftoff-only");
      const socket = new WebSocket(process.env.ARENA_URL, "arena.v1.json");
      const send = (message) => socket.send(JSON.stringify(message));
      let start;
      const firstBid = () => start.domain.issues.map((issue) => issue.min ?? 0);
      const usual = {
        start: ({ session }) => send({ type: "ready", session }),
        turn: ({ id }) => send({ type: "act", id, action: { type: "offer", bid: firstBid() } }),
        finish: ({ session }) => send({ type: "finished", session }),
      };
      const handlers = ${handlers};
      socket.onopen = () => send({ type: "hello", token: process.env.ARENA_TOKEN, ...${JSON.stringify(hello)} });
      socket.onmessage = ({ data }) => {
        const message = JSON.parse(data);
        if (message.type === "start") start = message;
        if (!handlers[message.type] || handlers[message.type](message) === false) usual[message.type]?.(message);
      };`,
  });
}
