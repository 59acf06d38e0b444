import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, exported, repeated } from "../support/cli.ts";
import { all, encoded, ORGANISER, TestServer, until } from "../support/hosting.ts";
import { nonEmpty } from "../support/lists.ts";
import { root } from "../support/needs.ts";

const server = new TestServer({ port: 0, flags: ["--max-upload", "1"] });
beforeAll(() => server.start());
afterAll(() => server.remove());

const refusal = async (name, options) => {
  const { status, body } = await server.attempt(name, options);
  return `${status} ${body.error?.message}`;
};

test("the OpenAPI document describes what is answered", async () => {
  const document = await server.call("openApi");
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, "api");
  const references = JSON.stringify(document).match(/#\/components\/schemas\/[^"]+/g);
  for (const reference of new Set(nonEmpty(references))) expect(ajv.getSchema(`api${reference}`)).toBeDefined();
  const fits = ajv.getSchema("api#/paths/~1api~1scenarios~1{id}/get/responses/200/content/application~1json/schema");
  for (const id of ["laptop", "city-park"]) expect(fits(await server.call("getScenario", { id }))).toBe(true);
  expect(fits({ id: "laptop" })).toBe(false);
});

describe("scenarios", () => {
  test("are stored, changed, exported, imported and deleted", async () => {
    const { scenario } = await server.call("generateScenario", { body: { seed: 1, name: 'Café "1"', issues: 2 } });
    const { id, revision } = await server.call("createScenario", { body: { scenario } });
    expect(id).toBe("cafe-1");
    const changed = { ...scenario, description: "changed" };
    expect((await server.call("updateScenario", { id, body: { scenario: changed, revision } })).revision).toBe(2);
    expect(await refusal("updateScenario", { id, body: { scenario, revision } })).toMatch(/^409 .*has changed/);
    const { body: yaml, headers } = await server.attempt("exportScenario", { id, query: { format: "yaml" } });
    expect(headers["content-disposition"]).toMatch(/^attachment; filename="[\w.]+"; filename\*=UTF-8''Caf%C3%A9/);
    const imported = await server.call("importScenario", { body: { files: encoded({ "a.yaml": yaml }) } });
    expect(imported.scenario).toMatchObject({ description: "changed", domain: scenario.domain });
    await server.call("deleteScenario", { id });
    expect(await refusal("getScenario", { id })).toMatch(/^404/);
    expect(await refusal("deleteScenario", { id: "laptop" })).toMatch(/^409 .*built in/);
  });

  test("are analysed as the command line does", async () => {
    const { scenario } = await server.call("getScenario", { id: "laptop" });
    const body = { domain: scenario.domain, profiles: scenario.profiles.map(({ profile }) => profile) };
    const space = await server.call("analyse", { body });
    const { pareto, nash } = await arenaJson(["scenario", "inspect", "--scenario", "laptop"]);
    expect(space.pareto.map(({ utilities }) => utilities)).toEqual(pareto.map(({ utilities }) => utilities));
    expect([space.nash.utilities, space.sample.length]).toEqual([nash.utilities, 27]);
    body.profiles[0].evaluators.pop();
    expect(await refusal("analyse", { body })).toMatch(/^400 .*one for each of the 3 issues/);
  });
});

describe("bad requests", () => {
  const agentFile = join(root, "agents/simple.ts");
  test.each([
    [{ scenario: join(root, "scenarios/laptop.yaml") }, "there is no scenario"],
    [{ scenario: { domain: "a.xml", profiles: ["b.xml"] } }, "scenario"],
    [{ scenario: { scenario: "laptop", profiles: [agentFile] } }, "buyer"],
    [{ agents: [agentFile, "linear"] }, "there is no agent"],
    [{ agents: [`boa:offering=${agentFile}`, "linear"] }, "is not a .ts"],
    [{ mediator: agentFile, protocol: "mediator" }, "there is no agent"],
    [{ agents: ["linear", "boulware:nope=1"] }, 'no parameter "nope"'],
    [{ rounds: 0 }, "rounds must be at least 1, not 0"],
    [{ out: "/tmp" }, "out is not a known field"],
  ])("a session with %j is refused, and no name is taken for a path", async (changes, message) => {
    const body = { scenario: "laptop", agents: ["linear", "boulware"], ...changes };
    const answer = await refusal("startSession", { body });
    expect(answer).toMatch(/^400/);
    expect(answer).toContain(message);
  });

  test("a body that is too large, too deep or not JSON", async () => {
    expect(await refusal("createScenario", { body: "{", headers: { "Content-Length": 4e6 } })).toMatch(/^413 .*3 MB/);
    const chunked = { body: " ".repeat(3 * 2 ** 20 + 1), headers: { "Transfer-Encoding": "chunked" } };
    expect(await refusal("createScenario", chunked)).toMatch(/^413/);
    expect(await refusal("createScenario", { body: "[".repeat(9000) + "]".repeat(9000) })).toMatch(/^400/);
    expect(await refusal("createScenario", { body: "{" })).toMatch(/^400 the body is not JSON/);
  });

  test("a second server on the same data, or on the same port", async () => {
    const options = { env: { ARENA_ADMIN_TOKEN: ORGANISER } };
    const second = await arena(["serve", "--port", "0", "--data", server.data], options);
    expect(second).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("another server is using") });
    const clash = await arena(["serve", "--port", `${server.port}`, "--data", join(server.folder, "other")], options);
    expect(clash).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("choose another --port") });
  });
});

test("a BOA party with a range enters a tournament once for each value", async () => {
  const offering = { component: "time-dependent", params: { e: { low: 0.1, high: 0.3, step: 0.1 } } };
  const { id, variants } = await server.call("createBoaParty", { body: { name: "Mine", offering } });
  const plan = await server.call("planTournament", { body: { scenarios: ["laptop"], agents: [id] } });
  const agents = [0.1, 0.2, 0.3].map((e) => `Mine:offering.e=${e}`);
  expect([variants, plan]).toEqual([3, { sessions: 6, agents, warnings: [] }]);
  expect(await refusal("startSession", { body: { scenario: "laptop", agents: [id, "linear"] } })).toContain("ranges");
  const body = { name: "Mine", model: { component: "psychic" } };
  expect(await refusal("updateBoaParty", { id, body })).toMatch(/^400 .*no model "psychic"/);
});

test("a long session is streamed as it is played, and paged afterwards", async () => {
  const body = { scenario: "laptop", agents: ["hardliner", "hardliner"], rounds: 3000 };
  const { id } = (await server.call("startSession", { body })).run;
  const streamed = [];
  for (const { from = streamed.length, turns = [] } of await all(await server.events("watchSession", { id }))) {
    expect(from).toBe(streamed.length);
    streamed.push(...turns);
  }
  const pages = [await server.call("getTurns", { id }), await server.call("getTurns", { id, query: { from: 5000 } })];
  expect(pages.map(({ total, turns }) => [total, turns.length])).toEqual([
    [6000, 5000],
    [6000, 1000],
  ]);
  expect(JSON.stringify(streamed)).toBe(JSON.stringify(pages.flatMap(({ turns }) => turns)));
  expect(await refusal("getSession", { id, index: 1 })).toBe("404 there is no session 1");
});

describe("tournaments", () => {
  const agents = ["linear", "conceder", "random"];
  const folder = join(server.folder, "runs", "by-hand");
  let id = "";

  test("one that is stopped and resumed gives what the command line gives", async () => {
    const flags = ["--scenario", "laptop", "--rounds", "4", "--repeats", "100", "--seed", "7", "--out", folder];
    await arenaOutput(["tournament", ...repeated("--agent", agents), ...flags]);
    const body = { scenarios: ["laptop"], agents, rounds: 4, repeats: 100, seed: 7 };
    id = (await server.call("startTournament", { body })).run.id;
    const { sessions } = await server.call("stopRun", { id });
    expect((await server.call("getResults", { id })).full.sessions.played).toBe(sessions.played);
    await server.call("resumeRun", { id });
    const progress = await all(await server.events("watchRun", { id }));
    expect(progress.at(-1).run).toMatchObject({ status: "finished", sessions: { total: 600, played: 600 } });
    const { folder: _, ...results } = await arenaJson(["results", folder]);
    expect((await server.call("getResults", { id })).full).toEqual(results);
    const csv = await server.call("exportRun", { id, query: { format: "csv" } });
    expect(csv.trim()).toBe((await arenaOutput(["export", folder, "--format", "csv"])).trim());
    expect(await server.call("exportRun", { id, query: { format: "genius" } })).toMatch(/^PK.*logStats\.xml/s);
    expect(await server.call("metrics")).toMatch(/^arena_sessions_total\{ending="agreement"\} [1-9]/m);
  });

  test("it is ranked anew, exported without an agent, and says all that was run", async () => {
    const query = [
      ["rankBy", "welfare"],
      ["without", "random"],
    ];
    const flags = ["--rank-by", "welfare", "--without", "random"];
    const { folder: _, ...results } = await arenaJson(["results", folder, ...flags]);
    expect(results.sessions).toEqual({ total: 200, played: 200, aborted: 0 });
    expect((await server.call("getResults", { id, query })).full).toEqual(results);
    const csv = await server.call("exportRun", { id, query: [...query, ["format", "standings"]] });
    expect(csv.trim()).toBe((await arenaOutput(["export", folder, "--format", "standings", ...flags])).trim());
    expect((await server.call("getResults", { id, query: [...query, ["without", "linear"]] })).standings).toEqual([]);
    expect(await refusal("getResults", { id, query: { without: "nobody" } })).toMatch(/^400.*no agent "nobody"/);
    expect(Object.fromEntries(await server.call("getRunSettings", { id }))).toMatchObject({
      Repeats: "100",
      "Hash of linear": results.setup.agents[0].hashes[0].slice(0, 12),
    });
  });

  test("sessions are filtered, sorted and paged", async () => {
    const scoreOf = ({ parties }, name) => parties.find(({ agent }) => agent === name)?.score;
    const expected = (await exported(folder))
      .filter((each) => scoreOf(each, "random") !== undefined && scoreOf(each, "linear") !== undefined)
      .sort((a, b) => scoreOf(b, "random") - scoreOf(a, "random") || a.index - b.index);
    const query = { agent: "random", opponent: "linear", sort: "score", order: "desc", offset: 30, limit: 40 };
    const { total, rows } = await server.call("listSessions", { id, query });
    expect([total, rows.map(({ index }) => index)]).toEqual([200, expected.slice(30, 70).map(({ index }) => index)]);
    for (const query of [{ agent: "linear", opponent: "linear" }, { scenario: "' OR 1 --" }, { ending: "aborted" }]) {
      expect(await server.call("listSessions", { id, query })).toEqual({ total: 0, rows: [] });
    }
  });

  test("a run of the command line can be read, but not changed", async () => {
    const run = await until(async () => {
      return (await server.call("listTournaments")).find(
        ({ name, status }) => name === "by-hand" && status === "finished",
      );
    });
    expect(run).toMatchObject({ origin: "command-line", agents, seed: "7" });
    expect(await server.call("getTurns", { id: run.id, index: 5 })).toEqual(
      await server.call("getTurns", { id, index: 5 }),
    );
    expect(await refusal("deleteRun", { id: run.id })).toMatch(/^409/);
    await server.call("deleteRun", { id });
    expect(await refusal("getRun", { id })).toMatch(/^404/);
  });
});
