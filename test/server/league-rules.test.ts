import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { cliPath } from "../support/cli.ts";
import { all, background, ManualParty, TestServer } from "../support/hosting.ts";
import { nonEmpty } from "../support/lists.ts";

const server = new TestServer();
beforeAll(() => server.start());
afterAll(() => server.remove());

/** Every reply that a competitor can get about a run and one of its sessions. */
async function repliesTo(token, id, index) {
  const names = ["listRuns", "getRun", "getResults", "listSessions", "getSession", "getTurns"];
  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await server.call(name, { id, index, token })])),
  );
}

test.each(["alias", "hidden"])(
  "with %s names, the API tells a competitor no more than its agent knows",
  async (names) => {
    const { id: agent, token } = await server.competitor(`Ada ${names}`);
    const party = await ManualParty.join(server, token);
    const rules = { names, timeLimit: 7654.5, rounds: "3..6", turnLimit: 120, repeats: 12 };
    const body = { scenarios: ["laptop"], agents: [agent], agentsB: ["hardliner"], ...rules };
    const { id } = (await server.call("startTournament", { body })).run;
    // Standings show an agent from its tenth session on.
    for (let sessions = 0; sessions < 11; sessions++) {
      await party.ready();
      await party.act({ type: "end" });
      await party.finish();
    }
    await party.ready();
    // A session is reported once it is on disk, a moment after its end.
    await expect
      .poll(async () => (await server.call("getResults", { id, token })).standings, { timeout: 60_000 })
      .not.toEqual([]);
    const replies = await repliesTo(token, id, 0);
    expect(JSON.stringify(replies)).not.toMatch(/hardliner|7654\.5|2 h 7 min/);
    expect(JSON.stringify(await repliesTo(undefined, id, 0))).toMatch(/hardliner.*7654\.5/);
    expect(replies.getSession.seats[1].agent).toBe(party.start.seats[1].agent);
    expect(replies.getResults.standings).toMatchObject([{ agent: `Ada ${names}` }]);
    for (const query of [{ opponent: "hardliner" }, { agent: "hardliner" }]) {
      expect((await server.attempt("listSessions", { id, query, token })).status).toBe(403);
    }

    await party.act({ type: "end" });
    await party.finish();
    await server.ended(id);
    const { getResults, ...afterwards } = await repliesTo(token, id, 0);
    expect(getResults.standings.map((row) => row.agent)).toContain("hardliner");
    expect(JSON.stringify(afterwards)).not.toContain("hardliner");
  },
);

test("a remote agent is told the league's rules, chats, and is heard live", async () => {
  const { id: agent, token } = await server.competitor("Talker");
  const party = await ManualParty.join(server, token);
  const body = { scenario: "laptop", agents: [agent, "hardliner"], league: "anl2024", chat: true };
  const { run } = await server.call("startSession", { body });
  const watched = await server.events("watchSession", { id: run.id });
  await party.ready();
  expect(party.start).toMatchObject({ scoring: "advantage", opponents: [{ seat: 1 }], chat: { maxLength: 2000 } });
  await party.act({ type: "offer", bid: [1, 1, 1], text: "<b>hello</b>" });
  expect((await watched.next()).value.turns[0].action.text).toBe("<b>hello</b>");
  await party.act({ type: "accept" });
  const { score } = await party.finish();
  await server.ended(run.id);
  const { rules, played } = await server.call("getSession", { id: run.id });
  expect(rules).toMatchObject({ deadline: party.start.deadline, roundRange: [10, 10000], timeLimit: 180 });
  expect(played.summary.parties[0]).toMatchObject({ score, advantage: score, accuracy: null });
});

test("a remote agent rates a probe of 100,000 bids", async () => {
  const { scenario } = await server.call("generateScenario", { body: { seed: 1, issues: 6, values: 8 } });
  const stored = await server.call("createScenario", { body: { scenario } });
  const { id: agent, token } = await server.competitor("Modeller");
  const file = join(server.folder, "modeller.ts");
  // Its model is the revealed function itself, so every rating must arrive for the accuracy to be 1.
  writeFileSync(
    file,
    `import { defineAgent, propose, utilityOf } from "negotiation-arena/client";
     export default defineAgent(({ outcomes, revealed }) => ({
       act: () => propose(outcomes.best()),
       opponentUtility: (seat, bid) => utilityOf(revealed.get(seat), bid),
     }), { models: true });`,
  );
  background(process.execPath, [cliPath, "join", server.url, "--token", token, file]);
  const rules = { league: "anl2026", reveal: "functions", rounds: 3 };
  const { run } = await server.call("startSession", {
    body: { scenario: stored.id, agents: [agent, "hardliner"], ...rules },
  });
  await server.ended(run.id);
  const { played } = await server.call("getSession", { id: run.id });
  expect(played.notes).toEqual([]);
  expect(played.summary.parties.map(({ accuracy }) => accuracy)).toEqual([expect.closeTo(1, 6), 0]);
});

test("turns mark what stands under a mediator, live and stored", async () => {
  const body = { scenario: "laptop", protocol: "mediator", mediator: "flipping-mediator", rounds: 20, seed: 1 };
  const { run } = await server.call("startSession", { body: { ...body, agents: ["hill-climber", "annealer"] } });
  const streamed = (await all(await server.events("watchSession", { id: run.id }))).flatMap(({ turns = [] }) => turns);
  const { turns } = await server.call("getTurns", { id: run.id });
  expect(streamed).toEqual(turns);
  const accepted = turns.filter(({ action }) => action.accepted).map(({ bid }) => String(bid));
  const changes = accepted.filter((bid, i) => bid !== accepted[i - 1]);
  expect(nonEmpty(turns.flatMap(({ standing }) => (standing ? String(standing) : [])))).toEqual(changes);
});

test("a request that offers to upgrade to HTTP/2 is answered in HTTP/1.1, body and all", async () => {
  const headers = {
    Connection: "Upgrade, HTTP2-Settings",
    Upgrade: "h2c",
    "HTTP2-Settings": "AAMAAABkAAQCAAAAAAIAAAAA",
  };
  expect(await server.call("health", { headers })).toEqual({ status: "ok" });
  const body = { scenarios: ["laptop"], agents: ["linear", "boulware"], name: "x".repeat(100) };
  expect(await server.call("planTournament", { headers, body })).toMatchObject({ sessions: 2 });
  const large = JSON.stringify(body) + " ".repeat(1_000_000);
  expect(await server.call("planTournament", { headers, body: large })).toMatchObject({ sessions: 2 });
});
