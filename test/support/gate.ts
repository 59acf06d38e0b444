import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished, vi } from "vitest";

/** An agent's code that waits at the gate on this port, if there is one. `remembered` is an expression in its scope. */
export const waitAtGate = (port: number | undefined, remembered: string) =>
  port
    ? `const socket = (await import("node:net")).connect(${port}, "127.0.0.1").resume();
      socket.write(Uint8Array.of(${remembered}));
      await new Promise((resolve) => socket.on("close", resolve));`
    : "";

/** Holds an agent in mid-session once it remembers so many sessions, so that a run cannot get past a mishap. */
export async function openGate(limit: number) {
  let held = [];
  const admit = () => {
    for (const { socket, remembered } of held) if (remembered < limit) socket.end();
    held = held.filter(({ remembered }) => remembered >= limit);
  };
  const server = createServer((socket) => {
    socket.on("error", () => {});
    socket.once("data", ([remembered]) => {
      held.push({ socket, remembered });
      admit();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return {
    port: server.address().port,
    reached: () => vi.waitUntil(() => held.length > 0, { timeout: 150_000, interval: 40 }),
    moveTo(next: number) {
      limit = next;
      admit();
    },
  };
}
