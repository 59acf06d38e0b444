import { afterAll, beforeAll, expect, test } from "vitest";
import { all, ManualParty, TestServer } from "../support/hosting.ts";

const offer = (...bid) => ({ type: "offer", bid });

const server = new TestServer();
beforeAll(() => server.start());
afterAll(() => server.remove());

async function invite(settings = {}) {
  const body = { scenario: "laptop", agents: ["person", "person"], ...settings };
  const { run, invitations } = await server.call("startSession", { body });
  return { id: run.id, invitations, sit: (seat) => ManualParty.join(server, invitations[seat].secret, { live: true }) };
}

test("two persons play through invitations, and a reload keeps the seat", async () => {
  const { id, invitations, sit } = await invite();
  expect(invitations).toMatchObject([
    { seat: 0, agent: "person" },
    { seat: 1, agent: "person-2" },
  ]);
  const watched = await server.events("watchSession", { id });
  const a = await sit(0);
  expect((await server.call("getRun", { id })).missing).toEqual([{ agent: "person-2", forfeitsAt: null }]);
  const b = await sit(1);
  await Promise.all([a.ready(), b.ready()]);
  expect(a.start.turnLimit).toBe(600);
  await a.act(offer(0, 0, 0));
  expect((await watched.next()).value).toMatchObject({ from: 0, turns: [{ seat: 0, bid: [0, 0, 0] }] });
  await b.next("events");
  await b.act(offer(1, 1, 1));
  await a.next("events");
  const open = await a.next("turn");

  const reloaded = await sit(0);
  expect((await a.next("error")).code).toBe("replaced");
  expect(reloaded.greeting.turnSecondsLeft).toBeLessThan(600);
  await reloaded.ready();
  expect(reloaded.start).toEqual(a.start);
  expect((await reloaded.next("events")).events).toMatchObject([{ seat: 0, action: offer(0, 0, 0) }, { seat: 1 }]);
  expect(await reloaded.act({ type: "accept" })).toEqual(open);
  reloaded.send({ type: "act", id: open.id, action: { type: "accept" } });
  await b.next("events");
  const [finish] = await Promise.all([reloaded.finish(), b.finish()]);
  expect(finish).toMatchObject({ ending: "agreement", agreement: [1, 1, 1], utility: expect.closeTo(0.797) });
  const rest = await all(watched);
  expect(rest.flatMap(({ turns = [] }) => turns.map(({ action }) => action.type))).toEqual(["offer", "accept"]);
  expect(rest.at(-1)).toEqual({ type: "end" });

  const afterwards = await sit(0);
  for (const type of ["start", "events"]) await afterwards.next(type);
  expect(await afterwards.next()).toEqual(finish);
  expect((await afterwards.next("error")).code).toBe("done");
  expect((await server.attempt("getRun", { id, token: invitations[0].secret })).status).toBe(401);
});

test("a reload keeps what a person under uncertainty has elicited", async () => {
  const { scenario } = await server.call("getScenario", { id: "laptop" });
  scenario.profiles[0].uncertainty = { rankingSize: 2, fixedSeed: true, elicitationCost: 0.01, revealUtility: false };
  const { id } = await server.call("createScenario", { body: { scenario } });
  const { sit } = await invite({ scenario: id });
  const [a, b] = [await sit(0), await sit(1)];
  await Promise.all([a.ready(), b.ready()]);
  await a.next("turn");
  for (let i = 0; i < 2; i++) {
    a.send({ type: "elicit", bid: [1, 1, 1] });
    expect(await a.next()).toEqual({ type: "ranked", position: 1, bother: 0.01 });
  }
  const [worst, best] = a.start.profile.ranking;
  expect((await (await sit(0)).next("start")).profile.ranking).toEqual([worst, [1, 1, 1], best]);
});

test("an invitation lasts over a restart", async () => {
  const { sit } = await invite({ personTurnLimit: 90 });
  await server.stop("SIGKILL");
  await server.start();
  const [a] = [await sit(0), await sit(1)];
  expect((await a.next("start")).turnLimit).toBe(90);
});

test("a person cannot enter a tournament", async () => {
  const body = { scenarios: ["laptop"], agents: ["person", "linear"] };
  expect((await server.attempt("startTournament", { body })).body.error.message).toContain("single sessions");
});
