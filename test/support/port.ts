import { once } from "node:events";
import { createServer, type Server } from "node:net";

// All of them lie below the ports that a system hands out by itself, which begin at 32768 on Linux.
const FIRST = 20_000;
const COUNT = 6000;

async function listenOn(port: number): Promise<Server | null> {
  const server = createServer().listen(port, "127.0.0.1").unref();
  return once(server, "listening").then(
    () => server,
    () => null,
  );
}

/**
 * A port that stays free while its server is not listening yet, or is being restarted. Tests in other processes keep
 * off it, since this one listens on the port `COUNT` higher, as a lock, for as long as it lives.
 */
export async function freePort() {
  for (let i = 0; i < COUNT; i++) {
    const port = FIRST + ((process.pid * 16 + i) % COUNT);
    const probe = (await listenOn(port + COUNT)) && (await listenOn(port));
    if (!probe) continue;
    await once(probe.close(), "close");
    return port;
  }
  throw new Error(`no port from ${FIRST} to ${FIRST + COUNT - 1} is free`);
}
