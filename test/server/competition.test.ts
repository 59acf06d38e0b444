import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findBubblewrap } from "../../packages/sandbox/src/bubblewrap/detect.ts";
import { arenaOutput, cliPath } from "../support/cli.ts";
import { background, breakableProxy, ownServer, until } from "../support/hosting.ts";
import { python, pythonEnv } from "../support/languages.ts";
import { nonEmpty } from "../support/lists.ts";
import { describeWith, root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const describeWithAll = describeWith(
  python !== undefined && "path" in (await findBubblewrap()),
  "needs bubblewrap and Python: apt-get install bubblewrap python3-websockets python3-msgpack",
);

/** With BLOCKER_URL set, its first turn of each session blocks until the test answers a request to that URL. */
const AGENT = `
  import { accept, defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes }) => ({
    async act({ round, offer }) {
      if (round === 1 && process.env.BLOCKER_URL) await fetch(process.env.BLOCKER_URL);
      return round > 2 && offer ? accept() : propose(outcomes.best());
    },
  }), { protocols: ["saop"] });`;

/** `next()` waits until the agent is in the middle of a turn, and returns what lets it answer. */
async function startTurnBlocker() {
  const waiting = [];
  const blocker = createServer((_, response) => waiting.push(() => response.end()));
  await once(blocker.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => blocker.close().closeAllConnections());
  return { url: `http://127.0.0.1:${blocker.address().port}`, next: () => until(() => waiting.shift()) };
}

describeWithAll("a hosted competition", () => {
  test("goes on over TLS through a cut, a killed server and a party that is lost for good", {
    timeout: 400_000,
  }, async () => {
    const server = await ownServer({ tls: true });
    const [proxy, blocker] = [await breakableProxy(server.port), await startTurnBlocker()];
    const [ts, py, sent] = [
      await server.competitor("ts"),
      await server.competitor("py"),
      await server.competitor("sent"),
    ];
    const file = join(scratch({ "agent.ts": AGENT }), "agent.ts");
    const trusting = (token) => ["--token", token, "--ca", server.tls.cert, file];
    await arenaOutput(["submit", server.url, ...trusting(sent.token)]);
    const joined = background(
      process.execPath,
      [cliPath, "join", `https://localhost:${proxy.port}`, ...trusting(ts.token)],
      {
        env: { BLOCKER_URL: blocker.url },
      },
    );
    background(python, [join(root, "agents/starters/python/main.py")], {
      env: {
        ...pythonEnv,
        ARENA_URL: server.url.replace("https", "wss"),
        ARENA_TOKEN: py.token,
        SSL_CERT_FILE: server.tls.cert,
      },
    });
    const body = { scenarios: ["laptop"], agents: [ts.id, py.id, sent.id, "boulware"], rounds: 10, turnLimit: 20 };
    const { id } = (await server.call("startTournament", { body })).run;
    const stored = async (query) => (await server.call("listSessions", { id, query })).rows;

    let answer = await blocker.next();
    proxy.cut();
    answer();
    (await blocker.next())();

    answer = await blocker.next();
    await until(async () => (await stored({ agent: "ts" })).length === 2);
    expect(await server.call("metrics")).toMatch(/^arena_connections_resumed_total [1-9]/m);
    expect((await server.call("getResults", { id })).standings).not.toEqual([]);
    expect((await server.call("getResults", { id, token: py.token })).standings).toEqual([]);
    const beforeKill = await Promise.all((await stored()).map(({ index }) => server.call("getSession", { id, index })));
    await server.stop("SIGKILL");
    await server.start();
    // The third of its six sessions is played again, and then two more.
    for (let i = 0; i < 3; i++) (await blocker.next())();

    answer = await blocker.next();
    proxy.close();
    answer();

    expect(await server.ended(id)).toMatchObject({
      status: "finished",
      sessions: { total: 12, played: 12, aborted: 0 },
    });
    for (const session of nonEmpty(beforeKill))
      expect(await server.call("getSession", { id, index: session.index })).toEqual(session);
    const rows = await stored();
    const violations = rows.flatMap(({ violation, parties }) =>
      violation ? [[parties[violation.seat].agent, violation.kind]] : [],
    );
    expect(violations).toEqual([["ts", "disconnect"]]);
    expect(rows.filter(({ ending }) => ["agreement", "deadline"].includes(ending))).toHaveLength(11);
    const { standings } = await server.call("getResults", { id, token: py.token });
    expect(standings.map(({ sessions }) => sessions)).toEqual([6, 6, 6, 6]);
    expect(joined.said()).toMatch(/The connection is resumed.*Connected again/s);
  });
});
