// The Python client without websockets and msgpack. With -S, Python sees no installed package.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { background, ownServer, until } from "../../support/hosting.ts";
import { describeWithPython, python, pythonAgent, pythonArguments } from "../../support/languages.ts";
import { play } from "../../support/play.ts";
import { writeFiles } from "../../support/scratch.ts";

const AGENT = `
import sys
from negotiation_arena import *
assert not {"websockets", "msgpack"} & set(sys.modules)
class Mine(Agent):
    def act(self, turn): return accept() if turn.round == 3 else propose(self.outcomes.best())
    def finish(self, result):
        assert self.memory.data in (None, "é" * 70000)
        self.memory.save("é" * 70000)
run_agent(Mine)`;

const args = ["-S", ...pythonArguments];
const launch = (env) => background(python!, args, { cwd: pythonAgent(AGENT), env: { ARENA_TOKEN: "t", ...env } });

async function listening(server) {
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describeWithPython("the Python client on the standard library alone", () => {
  test("plays a tournament, with frames past 64 KB in both directions", async () => {
    const agent = pythonAgent(AGENT);
    writeFiles(agent, { "agent.json": JSON.stringify({ command: [python, ...args] }) });
    const settings = { scenarios: ["laptop"], rounds: 5, repeats: 2, persistence: "custom" };
    const results = await play({ ...settings, agents: [agent, "hardliner"] });
    expect(results.map(({ ending, rounds }) => [ending, rounds])).toEqual(Array(4).fill(["agreement", 3]));
  });

  test("joins a server over TLS only with a trusted certificate, and leaves when revoked", async () => {
    const server = await ownServer({ tls: true });
    const { id, token } = await server.competitor("Plain Python");
    const env = { ARENA_URL: `wss://localhost:${server.port}`, ARENA_TOKEN: token };
    expect((await launch(env).child).stderr).toMatch(/Could not join.*CERTIFICATE_VERIFY_FAILED/);
    const client = launch({ ...env, SSL_CERT_FILE: server.tls.cert });
    await until(() => server.connections(id));
    await server.call("revokeCompetitor", { id });
    expect(await client.child).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("Left the arena") });
  });

  test("answers a ping between the fragments of a message, and sends pings of its own", async () => {
    const server = createServer();
    const sockets = new WebSocketServer({ server });
    const client = launch({ ARENA_URL: await listening(server) });
    const [socket] = await once(sockets, "connection");
    await once(socket, "message");
    const welcome = JSON.stringify({ type: "welcome", maxSaveBytes: 1, heartbeat: 0.5 });
    socket.send(welcome.slice(0, 9), { fin: false });
    socket.ping("between");
    socket.send(welcome.slice(9));
    const [[pong]] = await Promise.all([once(socket, "pong"), once(socket, "ping")]);
    expect([socket.protocol, String(pong)]).toEqual(["arena.v1.json", "between"]);
    socket.close(1000);
    expect((await client.child).exitCode).toBe(0);
  });

  test("says why it cannot join", async () => {
    const refusing = await listening(createServer((_, response) => response.writeHead(404).end()));
    expect((await launch({ ARENA_URL: refusing }).child).stderr).toMatch(/Could not join.*404 Not Found/);
    expect((await launch({ ARENA_URL: "arena" }).child).stderr).toMatch(/Could not join.*no ws:\/\/ or wss:\/\//);
  });
});
