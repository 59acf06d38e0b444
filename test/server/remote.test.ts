import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, cliPath } from "../support/cli.ts";
import {
  background,
  breakableProxy,
  ManualParty,
  ORGANISER,
  ownServer,
  TestServer,
  until,
} from "../support/hosting.ts";
import { root, testOnPosix } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const offer = (...bid) => ({ type: "offer", bid });
const ACCEPT = { type: "accept" };
const RESUMABLE = { resumable: true };

const shared = new TestServer({ flags: ["--max-connections", "3"] });
beforeAll(() => shared.start());
afterAll(() => shared.remove());

let count = 0;
const newCompetitor = (server = shared) => server.competitor(`Team ${++count}`);

async function session(agents, settings = {}, server = shared) {
  const body = { scenario: "laptop", agents: agents.map(({ id }) => id), turnLimit: 120, ...settings };
  return (await server.call("startSession", { body })).run.id;
}

/** Two resumable parties in a session, both ready. */
async function startResumableSession(settings, server = shared) {
  const teams = [await newCompetitor(server), await newCompetitor(server)];
  const [a, b] = await Promise.all(teams.map(({ token }) => ManualParty.join(server, token, RESUMABLE)));
  const id = await session(teams, settings, server);
  await Promise.all([a.ready(), b.ready()]);
  const resume = (changes = {}, token = teams[0].token) =>
    ManualParty.join(server, token, {
      ...RESUMABLE,
      resume: { secret: a.greeting.secret, received: a.received, ...changes },
    });
  return { id, a, b, teams, resume };
}

async function resultOf(id, server = shared) {
  await server.ended(id);
  return (await server.call("getSession", { id })).played.result;
}

describe("resuming", () => {
  test("sends what was missed exactly once, and says what arrived", async () => {
    const { id, a, b, teams, resume } = await startResumableSession();
    await a.act(offer(0, 0, 0));
    const turn = await b.next("turn");
    a.socket.terminate();
    await until(async () => (await shared.connections(teams[0].id)) === 0);
    b.send({ type: "act", id: turn.id, action: offer(1, 1, 1) });

    const second = await resume();
    expect(second.greeting).toMatchObject({ type: "welcome", received: 2 });
    const missed = await second.next("turn");
    expect(missed).toMatchObject({ round: 2, events: [{ seat: 1, action: offer(1, 1, 1) }] });
    // Having counted that turn, it is not sent it again.
    const third = await resume({ received: a.received + 1 });
    expect(await second.next()).toMatchObject({ type: "error", code: "replaced" });
    third.send({ type: "act", id: missed.id, action: ACCEPT });
    await Promise.all([third.finish(), b.finish()]);
    expect(await resultOf(id)).toMatchObject({ ending: "agreement", turns: 3, violation: null });
  });

  test("takes the seat's own secret, its owner's token and a possible count", async () => {
    const { id, a, b, teams, resume } = await startResumableSession();
    const attempts = [[{ secret: "guess" }], [{ secret: b.greeting.secret }], [{}, teams[1].token], [{ received: 99 }]];
    for (const attempt of attempts) expect((await resume(...attempt)).greeting.code).toBe("cannot-resume");
    expect((await ManualParty.join(shared, teams[0].token)).greeting.type).toBe("welcome");
    await a.act(offer(0, 0, 0));
    await b.act(ACCEPT);
    await Promise.all([a.finish(), b.finish()]);
    expect((await resultOf(id)).ending).toBe("agreement");
  });

  test("is over when the turn limit is", async () => {
    const { id, a, b, resume } = await startResumableSession({ turnLimit: 8 });
    await a.next("turn");
    a.socket.terminate();
    expect((await b.finish()).violation).toMatchObject({ seat: 0, kind: "disconnect" });
    await shared.ended(id);
    expect((await resume()).greeting.code).toBe("cannot-resume");
  });

  test("is not waited for after an orderly close", async () => {
    const { a, b } = await startResumableSession({ turnLimit: 3600 });
    a.socket.close(1000);
    expect((await b.finish()).violation).toMatchObject({ seat: 0, kind: "disconnect" });
  });
});

describe("the scheduler", () => {
  test("plays sessions in parallel among those present, and names who is missing", async () => {
    const [x, y, absent] = [await newCompetitor(), await newCompetitor(), await newCompetitor()];
    const parties = await Promise.all([x, x, y, y].map(({ token }) => ManualParty.join(shared, token)));
    const body = { scenarios: ["laptop"], agents: [absent.id, x.id, y.id], turnLimit: 120 };
    const { id } = (await shared.call("startTournament", { body })).run;
    await Promise.all(parties.map((party) => party.next("start")));
    const run = await shared.call("getRun", { id });
    expect(run).toMatchObject({ sessions: { total: 6, playing: 2 }, missing: [{ agent: `Team ${count}` }] });
    expect(Date.parse(run.missing[0].forfeitsAt)).toBeGreaterThan(Date.now());
    expect((await shared.call("getRun", { id, token: x.token })).missing).toEqual([]);
    expect(await shared.call("stopRun", { id })).toMatchObject({ status: "stopped", sessions: { played: 0 } });
    expect((await parties[0].next("finish")).ending).toBe("aborted");
  });

  test("lets a party that stays absent forfeit", async () => {
    const [here, away] = [await newCompetitor(), await newCompetitor()];
    const party = await ManualParty.join(shared, here.token);
    const id = await session([here, away], { wait: 0.3 });
    await party.ready();
    await party.finish();
    const message = "it was not connected, after a wait of 0.3 s";
    expect((await resultOf(id)).violation).toEqual({ seat: 1, kind: "disconnect", message });
    const { standings } = await shared.call("getResults", { id, token: here.token });
    expect(standings.map(({ agent }) => agent)).toEqual([`Team ${count - 1}`]);
  });
});

test("a slow party is not blamed for its answers to sessions that its opponents have forfeited meanwhile", async () => {
  const [slow, away, other] = [await newCompetitor(), await newCompetitor(), await newCompetitor()];
  const [a, b] = [await ManualParty.join(shared, slow.token), await ManualParty.join(shared, other.token)];
  for (let i = 0; i < 2; i++) await shared.ended(await session([slow, away], { wait: 0 }));
  const id = await session([slow, other]);
  await b.ready();
  for (let i = 0; i < 2; i++) {
    a.send({ type: "elicit", bid: [0, 0, 0] });
    await a.ready();
    await a.finish();
  }
  await a.ready();
  await a.act(offer(0, 0, 0));
  await b.act(ACCEPT);
  await Promise.all([a.finish(), b.finish()]);
  expect(await resultOf(id)).toMatchObject({ ending: "agreement", violation: null });
});

describe("limits", () => {
  test("connections for each competitor", async () => {
    const { token } = await newCompetitor();
    for (let i = 0; i < 3; i++) await ManualParty.join(shared, token);
    const { greeting } = await ManualParty.join(shared, token);
    expect(greeting).toMatchObject({ code: "too-many-connections", message: expect.stringContaining("3 connections") });
  });

  test("a flood of pings is a violation, while quick answers are none", async () => {
    const { id, a, b } = await startResumableSession({ rounds: 2000 });
    for (let round = 0; round < 1100; round++) {
      await a.act(offer(0, 0, 0));
      await b.act(offer(1, 1, 1));
    }
    await a.next("turn");
    for (let i = 0; i < 5000; i++) a.socket.ping();
    await b.finish();
    const message = expect.stringContaining("frames that nothing had asked for");
    expect(await resultOf(id)).toMatchObject({ turns: 2200, violation: { seat: 0, kind: "resource", message } });
  });

  test("event streams for each competitor, which are given back when they close", async () => {
    const teams = [await newCompetitor(), await newCompetitor()];
    const path = `/api/runs/${await session(teams)}/events`;
    const open = () => shared.open("GET", path, { token: teams[0].token });
    const streams = await Promise.all(Array.from({ length: 17 }, open));
    expect(streams.map(({ statusCode }) => statusCode).sort()).toEqual([...Array(16).fill(200), 429]);
    for (const stream of streams) stream.destroy();
    await until(async () => (await open()).destroy().statusCode === 200);
  });

  test("only a save may be large", async () => {
    const { id, a, b } = await startResumableSession({ persistence: "custom" });
    const turn = await a.next("turn");
    a.send({ type: "act", id: turn.id, action: offer(0, 0, 0), padding: "x".repeat(400_000) });
    const { session, violation } = await b.next("finish");
    expect(violation).toMatchObject({ seat: 0, kind: "resource" });
    b.send({ type: "finished", session, save: "x".repeat(900_000) });
    await shared.ended(id);
    b.send({ type: "ready", session });
    expect((await b.next("error")).code).toBe("illegal-action");
  });

  test("a message outside a session, and too many bytes before hello", async () => {
    const idle = await ManualParty.join(shared, (await newCompetitor()).token);
    idle.send({ type: "ready", session: "none" });
    expect((await idle.next("error")).code).toBe("illegal-action");
    const stranger = await ManualParty.connect(shared);
    stranger.send({ type: "hello", token: "", padding: "x".repeat(400_000) });
    await until(async () => (await shared.call("metrics")).includes('refused_total{code="resource"} 1'));
  });

  test("connections that say nothing make room for others, and are not kept", async () => {
    const server = await ownServer({ flags: ["--max-pending", "2", "--hello-limit", "4"] });
    const { token } = await newCompetitor(server);
    const silent = [await ManualParty.connect(server), await ManualParty.connect(server)];
    expect((await ManualParty.join(server, token)).greeting.type).toBe("welcome");
    expect((await silent[0].next("error")).code).toBe("too-many-pending");
    expect(await silent[1].next("error")).toMatchObject({ code: "timeout", message: 'it sent no "hello" within 4 s' });
  });
});

describe("our clients", () => {
  const script = `
    import { accept, defineAgent, runAgent } from ${JSON.stringify(join(root, "dist/client.js"))};
    await runAgent(defineAgent(() => ({ act: () => accept() })));`;

  test("heartbeats find a connection that has gone silent, at both ends, and the TypeScript client resumes", async () => {
    const server = await ownServer({ flags: ["--heartbeat", "1"] });
    const [manual, byClient, unresponsive] = [
      await newCompetitor(server),
      await newCompetitor(server),
      await newCompetitor(server),
    ];
    const noPongs = await ManualParty.join(server, unresponsive.token, {}, { autoPong: false });
    const proxy = await breakableProxy(server.port);
    const env = { ARENA_URL: `ws://127.0.0.1:${proxy.port}`, ARENA_TOKEN: byClient.token };
    const client = background(process.execPath, [join(scratch({ "a.mjs": script }), "a.mjs")], { env });
    await until(() => server.connections(byClient.id));
    const party = await ManualParty.join(server, manual.token);
    const id = await session([manual, byClient], {}, server);
    await party.ready();
    const turn = await party.next("turn");
    proxy.freeze();
    party.send({ type: "act", id: turn.id, action: offer(0, 0, 0) });
    await party.finish();
    expect(await resultOf(id, server)).toMatchObject({ ending: "agreement", turns: 2 });
    expect(client.said()).toContain("The connection is resumed.");
    await noPongs.next("closed");
    expect(await server.connections(unresponsive.id)).toBe(0);
  });

  testOnPosix("SIGTERM blames nobody, and the run goes on after the restart", async () => {
    const server = await ownServer();
    const teams = [await newCompetitor(server), await newCompetitor(server)];
    const env = { ARENA_URL: server.url.replace("http", "ws"), ARENA_TOKEN: teams[1].token };
    background(process.execPath, [join(scratch({ "a.mjs": script }), "a.mjs")], { env });
    const before = await ManualParty.join(server, teams[0].token);
    const id = await session(teams, {}, server);
    await before.ready();
    await before.next("turn");
    const stopped = server.stop();
    expect(await before.finish()).toMatchObject({ ending: "aborted", violation: null });
    expect((await before.next("error")).code).toBe("restarting");
    expect(await stopped).toBe(0);

    await server.start();
    const after = await ManualParty.join(server, teams[0].token);
    await after.ready();
    await after.act(offer(0, 0, 0));
    await after.finish();
    expect(await resultOf(id, server)).toMatchObject({ ending: "agreement", violation: null });
  });

  test("join shows a crash to its owner, starts the agent again, and leaves when revoked", async () => {
    const file = join(
      scratch({
        "picky.ts": `
          import { accept, defineAgent } from "negotiation-arena/client";
          export default defineAgent(() => ({
            act({ offer }) { if (offer[0] === 0) throw new Error("not a Dell"); return accept(); },
          }));`,
      }),
      "picky.ts",
    );
    const organiser = { env: { ARENA_SERVER: shared.url, ARENA_ADMIN_TOKEN: ORGANISER } };
    const token = await arenaOutput(["competitors", "add", "Picky Ones"], organiser);
    const joined = background(process.execPath, [cliPath, "join", shared.url, "--token", token, file]);
    const other = await newCompetitor();
    const party = await ManualParty.join(shared, other.token);
    for (const [brand, ending] of [
      [0, "violation"],
      [1, "agreement"],
    ]) {
      await session([other, { id: "picky-ones" }]);
      await party.ready();
      await party.act(offer(brand, 0, 0));
      expect((await party.finish()).ending).toBe(ending);
    }
    const listed = await arenaJson(["competitors", "list"], organiser);
    expect(listed.find(({ id }) => id === "picky-ones")).toMatchObject({ name: "Picky Ones", connections: 1 });
    await arenaOutput(["competitors", "revoke", "picky-ones"], organiser);
    expect((await joined.child).exitCode).toBe(1);
    expect(joined.said()).toMatch(/not a Dell.*laptop with Team \d+: agreement, 0\.\d+.*revoked/s);
    const refused = await arena(["join", shared.url, "--token", token, "linear"]);
    expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("unknown or has been revoked") });
  });
});
