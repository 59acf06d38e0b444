import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { routes } from "../../packages/server/src/contract/routes.ts";
import { all, ManualParty, ORGANISER, ownServer, pathOf, TestServer } from "../support/hosting.ts";
import { nonEmpty } from "../support/lists.ts";

const IN = "let in";

// What happens with no token, a revoked one, a competitor's and the organiser's.
const ANYONE = [IN, IN, IN, IN];
const MEMBERS = [401, 401, IN, IN];
const COMPETITORS = [401, 401, IN, 403];
const ORGANISERS = [401, 401, 403, IN];

const TABLE = {
  "GET /healthz": ANYONE,
  "GET /metrics": ORGANISERS,
  "GET /api/openapi.json": ANYONE,
  "GET /api/me": MEMBERS,
  "GET /api/protocols": MEMBERS,
  "GET /api/settings": MEMBERS,
  "GET /api/scenario-formats": ORGANISERS,
  "GET /api/scenarios": ORGANISERS,
  "POST /api/scenarios": ORGANISERS,
  "POST /api/scenarios/import": ORGANISERS,
  "POST /api/scenarios/generate": ORGANISERS,
  "POST /api/analysis": ORGANISERS,
  "GET /api/scenarios/{id}": ORGANISERS,
  "PUT /api/scenarios/{id}": ORGANISERS,
  "DELETE /api/scenarios/{id}": ORGANISERS,
  "GET /api/scenarios/{id}/export": ORGANISERS,
  "GET /api/agents": ORGANISERS,
  "POST /api/agents": ORGANISERS,
  "DELETE /api/agents/{id}": ORGANISERS,
  "POST /api/boa/parties": ORGANISERS,
  "PUT /api/boa/parties/{id}": ORGANISERS,
  "GET /api/boa/components": ORGANISERS,
  "POST /api/boa/components": ORGANISERS,
  "DELETE /api/boa/components/{id}": ORGANISERS,
  "GET /api/competitors": ORGANISERS,
  "POST /api/competitors": ORGANISERS,
  "DELETE /api/competitors/{id}": ORGANISERS,
  "POST /api/competitors/{id}/token": ORGANISERS,
  "GET /api/competitors/{id}/entries": ORGANISERS,
  "GET /api/entries": COMPETITORS,
  "POST /api/entries": COMPETITORS,
  "GET /api/sessions": MEMBERS,
  "POST /api/sessions": ORGANISERS,
  "GET /api/tournaments": MEMBERS,
  "POST /api/tournaments": ORGANISERS,
  "POST /api/tournaments/plan": ORGANISERS,
  "GET /api/runs": MEMBERS,
  "GET /api/published": ANYONE,
  "DELETE /api/runs/{id}": ORGANISERS,
  "POST /api/runs/{id}/stop": ORGANISERS,
  "POST /api/runs/{id}/resume": ORGANISERS,
  "PUT /api/runs/{id}/published": ORGANISERS,
  "POST /api/scenarios/batch": ORGANISERS,
  "POST /api/competitors/import": ORGANISERS,
  "PUT /api/competitors/{id}": ORGANISERS,
  "GET /api/libraries": MEMBERS,
  "GET /api/starters/{id}": MEMBERS,
  "GET /api/competitions": ANYONE,
  "POST /api/competitions": ORGANISERS,
  "PUT /api/competitions/{id}": ORGANISERS,
  "DELETE /api/competitions/{id}": ORGANISERS,
  "POST /api/competitions/{id}/invitations": ORGANISERS,
  "POST /api/competitions/{id}/stages": ORGANISERS,
  "PUT /api/competitions/{id}/published": ORGANISERS,
  "DELETE /api/competitions/{id}/replaced-uploads": ORGANISERS,
  // For a competition in which the competitor is a team.
  "GET /api/competitions/{id}": MEMBERS,
  "GET /api/competitions/{id}/settings": ORGANISERS,
  "GET /api/competitions/{id}/practice": MEMBERS,
  "GET /api/competitions/{id}/ladder": MEMBERS,
  "GET /api/competitions/{id}/ladder/sessions": MEMBERS,
  "GET /api/competitions/{id}/next-stage": ORGANISERS,
  "GET /api/competitions/{id}/standings": ORGANISERS,
  "GET /api/competitions/{id}/export": ORGANISERS,
  // It takes only the secret of an invitation.
  "GET /api/briefing": [401, 401, 401, 401],
  "GET /api/studies": ORGANISERS,
  "POST /api/studies": ORGANISERS,
  "GET /api/studies/{id}": ORGANISERS,
  "DELETE /api/studies/{id}": ORGANISERS,
  "GET /api/studies/{id}/export": ORGANISERS,
  // For a run in which the competitor took part.
  "GET /api/runs/{id}": MEMBERS,
  "GET /api/runs/{id}/events": MEMBERS,
  "GET /api/runs/{id}/results": MEMBERS,
  "GET /api/runs/{id}/settings": ORGANISERS,
  "GET /api/runs/{id}/export": ORGANISERS,
  "GET /api/runs/{id}/sessions": MEMBERS,
  "GET /api/runs/{id}/sessions/{index}": MEMBERS,
  "GET /api/runs/{id}/sessions/{index}/turns": MEMBERS,
  "GET /api/runs/{id}/sessions/{index}/events": MEMBERS,
  "GET /api/runs/{id}/sessions/{index}/analysis": ORGANISERS,
};

const named = Object.entries(routes).map(([name, { method, path }]) => [`${method} ${path}`, name]);
const readsRun = (line) => line.startsWith("GET /api/runs/{id}");

const readsCompetition = (line) => line.startsWith("GET /api/competitions/{id}");

const server = new TestServer({ flags: ["--public-url", "https://arena.example.org"] });
const nobody = { id: "", token: "" };
let [ada, outsider, revoked] = [nobody, nobody, nobody];
/** The run, a session that Ada opened, and one without her. */
let [id, own, foreign] = ["", 0, 0];

beforeAll(async () => {
  await server.start();
  await server.call("createCompetition", { body: { name: "Course" } });
  [ada, outsider, revoked] = [
    await server.competitor("Ada", "any", "course"),
    await server.competitor("Out"),
    await server.competitor("Rev"),
  ];
  await server.call("revokeCompetitor", { id: revoked.id });
});
afterAll(() => server.remove());

/** Ada opens with one bid and then takes whatever is offered. */
async function playTournament() {
  const party = await ManualParty.join(server, ada.token);
  const body = { scenarios: ["laptop"], agents: [ada.id, "linear", "hardliner"], rounds: 5, turnLimit: 120 };
  const { run } = await server.call("startTournament", { body });
  for (let sessions = 0; sessions < 4; ) {
    const { type, session, id, offer } = await party.next();
    if (type === "start") party.send({ type: "ready", session });
    if (type === "turn")
      party.send({ type: "act", id, action: offer ? { type: "accept" } : { type: "offer", bid: [0, 0, 0] } });
    if (type === "finish") {
      party.send({ type: "finished", session });
      sessions++;
    }
  }
  await server.ended(run.id);
  const { rows } = await server.call("listSessions", { id: run.id });
  const seatsAda = ({ parties }) => parties.some(({ agent }) => agent === "Ada");
  own = rows.find(({ parties }) => parties[0].agent === "Ada").index;
  foreign = rows.find((row) => !seatsAda(row)).index;
  id = run.id;
}

/** A request that is let in reads the run, and otherwise has an empty body or an unknown id, so it changes nothing. */
async function outcomes(line, name, tokens) {
  const results = [];
  for (const token of tokens) {
    const target = readsRun(line)
      ? { id, index: own, query: { format: "csv" } }
      : { id: readsCompetition(line) ? "course" : "none" };
    const { status } = await server.attempt(name, { ...target, token, body: routes[name].body && { unknown: 1 } });
    results.push(status < 300 || (!readsRun(line) && [400, 404].includes(status)) ? IN : status);
  }
  return results;
}

describe("a run that is not published", () => {
  test("is played", async () => {
    await playTournament();
    expect(await server.call("getRun", { id })).toMatchObject({ status: "finished", sessions: { played: 6 } });
  });

  test("the table lists every route that the server documents", async () => {
    const { paths } = await server.call("openApi");
    const served = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((m) => `${m.toUpperCase()} ${path}`),
    );
    expect(Object.keys(TABLE).sort()).toEqual(served.sort());
    expect(Object.keys(TABLE).sort()).toEqual(named.map(([line]) => line).sort());
  });

  test.each(named)("%s", async (line, name) => {
    expect(await outcomes(line, name, [null, revoked.token, ada.token, ORGANISER])).toEqual(TABLE[line]);
    if (readsRun(line) || readsCompetition(line)) expect(await outcomes(line, name, [outsider.token])).toEqual([403]);
  });

  test("the agents' endpoint takes only a competitor's token", async () => {
    const answers = [];
    for (const token of ["", revoked.token, ada.token, ORGANISER])
      answers.push((await ManualParty.join(server, token)).greeting);
    expect(answers.map(({ type, code }) => code ?? type)).toEqual(["bad-token", "bad-token", "welcome", "bad-token"]);
  });

  test("the standings tell a competitor no single session's hidden score", async () => {
    const body = { scenario: "wedding-catering", agents: [ada.id, outsider.id], wait: 0 };
    const { run } = await server.call("startSession", { body });
    await all(await server.events("watchRun", { id: run.id }));
    expect((await server.call("getResults", { id: run.id })).standings).toHaveLength(2);
    expect((await server.call("getResults", { id: run.id, token: ada.token })).standings).toEqual([]);
    await server.call("deleteRun", { id: run.id });
  });

  test("a competitor sees the standings, and its own sessions from its own seat", async () => {
    const { token } = ada;
    expect(await server.call("listRuns", { token: outsider.token })).toEqual([]);
    expect(await server.call("listRuns", { token })).toMatchObject([{ id, view: "own", seed: null }]);
    const { standings } = await server.call("getResults", { id });
    expect(await server.call("getResults", { id, token })).toEqual({ standings, full: null });

    const { total, rows } = await server.call("listSessions", { id, token });
    expect(total).toBe(4);
    for (const { parties, ...row } of nonEmpty(rows)) {
      expect(row).toMatchObject({ welfare: null, paretoDistance: null, nashDistance: null });
      expect(parties.find(({ agent }) => agent !== "Ada")).toMatchObject({ profile: null, utility: null, score: null });
      expect(parties.find(({ agent }) => agent === "Ada").score).toBeGreaterThan(0);
    }
    const { seats, played } = await server.call("getSession", { id, index: own, token });
    expect(seats[0].profile.kind).toBe("additive");
    expect(
      Object.entries(seats[1])
        .filter(([, value]) => value !== null)
        .map(([key]) => key),
    ).toEqual(["agent", "role"]);
    expect(played.result).toBeNull();
    const { turns } = await server.call("getTurns", { id, index: own, token });
    expect(turns.map(({ utilities }) => utilities)).toEqual(Array(2).fill([expect.any(Number), null]));
    expect(await all(await server.events("watchSession", { id, index: own, token }))).toEqual([
      { type: "turns", from: 0, turns },
      { type: "end" },
    ]);
    for (const name of ["getSession", "getTurns", "watchSession"]) {
      expect((await server.attempt(name, { id, index: foreign, token })).status).toBe(403);
    }
  });

  test.each([{ sort: "welfare" }, { sort: "nashDistance" }, { sort: "score", agent: "linear" }])(
    "a competitor cannot sort by %j, which it may not see",
    async (query) => expect((await server.attempt("listSessions", { id, query, token: ada.token })).status).toBe(403),
  );
});

describe("a published run", () => {
  beforeAll(() => server.call("publishRun", { id, body: { published: true } }));

  test.each(named)("%s", async (line, name) => {
    const expected = readsRun(line) ? ANYONE : TABLE[line];
    expect(await outcomes(line, name, [null, revoked.token, ada.token, ORGANISER])).toEqual(expected);
  });

  test("is shown in full to anybody, until that is withdrawn", async () => {
    const session = { id, index: foreign };
    expect(await server.call("getSession", { ...session, token: null })).toEqual(
      await server.call("getSession", session),
    );
    expect(await server.call("listPublished", { token: null })).toMatchObject([{ id }]);
    await server.call("publishRun", { id, body: { published: false } });
    expect((await server.attempt("getSession", { ...session, token: null })).status).toBe(401);
    expect(await server.call("listPublished", { token: null })).toEqual([]);
  });
});

test("revoking a token closes its connections and ends its event streams", async () => {
  const { id: agent, token } = await server.competitor("Soon gone");
  const party = await ManualParty.join(server, token);
  const { run } = await server.call("startSession", { body: { scenario: "laptop", agents: [agent, outsider.id] } });
  const stream = all(await server.events("watchRun", { id: run.id, token }));
  await server.call("revokeCompetitor", { id: agent });
  expect(await party.next()).toMatchObject({ type: "error", code: "bad-token" });
  expect(new Set((await stream).map((event) => event.run.status))).toEqual(new Set(["running"]));
  const renewed = await server.call("renewToken", { id: agent });
  expect((await server.call("me", { token: renewed.token })).competitor).toMatchObject({ id: agent, revoked: false });
  expect((await server.attempt("me", { token })).status).toBe(401);
});

test.each([
  [{ Host: "elsewhere.example" }, 403],
  [{ Origin: "https://elsewhere.example" }, 403],
  [{ Origin: "http://127.0.0.1:1" }, 403],
  [{ Origin: "null" }, 403],
  [{ Host: "localhost:9", Origin: "http://localhost:9" }, 200],
  [{ Host: "arena.example.org", Origin: "https://arena.example.org" }, 200],
])("the headers %j get %i, for a request and for a WebSocket", async (headers, status) => {
  expect((await server.request("GET", pathOf("me"), { headers })).status).toBe(status);
  const outcome = await ManualParty.connect(server, { headers }).then(() => "200", String);
  expect(outcome).toContain(String(status));
});

test("no token is stored or logged, and the log is JSON", async () => {
  await server.request("GET", `/api/runs/${ada.token}?token=${ada.token}`);
  await server.stop();
  const files = readdirSync(server.data, { recursive: true }).map((name) => join(server.data, name));
  const kept = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, "latin1"));
  expect(kept.join()).toContain("Ada");
  for (const token of [ORGANISER, ada.token, revoked.token]) expect(kept.join() + server.log).not.toContain(token);
  expect(
    server.log
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).msg),
  ).toContain("a request was answered");
});

test("the organiser's link is printed once, lasts over a restart, and can be replaced", async () => {
  const fresh = await ownServer({ env: {} });
  const linked = async () => /\/#token=(\w+)/.exec((await fresh.printed.next()).value)?.[1];
  const statusOf = async (token) => (await fresh.attempt("listScenarios", { token })).status;
  const first = await linked();
  await fresh.stop();
  await fresh.start();
  expect([await linked(), await statusOf(first)]).toEqual([undefined, 200]);
  await fresh.stop();
  await fresh.start("--new-token");
  expect([await statusOf(await linked()), await statusOf(first)]).toEqual([200, 401]);
});
