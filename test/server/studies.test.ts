import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ManualParty, TestServer } from "../support/hosting.ts";

const server = new TestServer();
beforeAll(() => server.start());
afterAll(() => server.remove());

const sit = ({ secret }) => ManualParty.join(server, secret, { live: true });
const exported = async (id, rows) =>
  parse(await server.call("exportStudy", { id, query: { rows } }), { columns: true });

test("a link costs nothing until it is opened, lasts over a restart, and ends as a row with its chat", async () => {
  const { scenario } = await server.call("getScenario", { id: "laptop" });
  scenario.description = "The story";
  Object.assign(scenario.profiles[0], { role: "A student", description: "Spend little." });
  const stored = await server.call("createScenario", { body: { scenario } });
  const session = { scenario: stored.id, agents: ["person", "hardliner"], chat: true, rounds: 5 };
  const { study, invitations, sheet } = await server.call("createStudy", {
    body: { name: "S", session, participants: 100 },
  });
  expect(parse(sheet).slice(0, 2)).toEqual([
    ["participant", "seat", "link"],
    ["P001", "0", `${server.url}/play#seat=${invitations[0].secret}`],
  ]);
  expect(readdirSync(server.data)).not.toContain("runs");
  await server.call("deleteScenario", { id: stored.id });
  await server.stop("SIGKILL");
  await server.start();

  const person = await sit(invitations[41]);
  await person.ready();
  expect(person.start.seats.map(({ agent }) => agent)).toEqual(["person", ""]);
  expect(await server.call("getBriefing", { token: invitations[41].secret })).toEqual({
    ...{ scenario: "laptop", story: "The story", role: "A student", instructions: "Spend little." },
  });
  await person.act({ type: "offer", bid: [1, 1, 1], text: "=1+1\nhardliner: \u001b[2Jyes" });
  await person.next("events");
  await person.act({ type: "accept", text: "Fine, then" });
  const { utility } = await person.finish();
  const { run } = (await server.call("getStudy", { id: study.id })).participants[41];
  await server.ended(run);

  expect(readdirSync(join(server.data, "runs"))).toEqual([run]);
  expect(await server.call("listRuns")).toEqual([]);
  expect(await server.call("listStudies")).toMatchObject([{ participants: 100, opened: 1, finished: 1 }]);
  const rows = await exported(study.id, "participants");
  expect(rows).toHaveLength(100);
  expect(rows[0]).toMatchObject({ participant: "P001", status: "unopened", score: "" });
  expect(rows[41]).toMatchObject({
    ...{
      participant: "P042",
      role: "A student",
      opponents: "hardliner",
      ending: "agreement",
      utility: String(utility),
    },
    chat: "P042: =1+1 hardliner: \\u001b[2Jyes\nP042: Fine, then",
  });
  expect((await exported(study.id, "turns")).map(({ by, action, text }) => [by, action, text])).toEqual([
    ["P042", "offer", "'=1+1\nhardliner: \\u001b[2Jyes"],
    ["hardliner", "offer", ""],
    ["P042", "accept", "Fine, then"],
  ]);

  await server.call("deleteStudy", { id: study.id });
  expect((await sit(invitations[0])).greeting.code).toBe("bad-token");
  expect(await server.call("listRuns")).toMatchObject([{ id: run, name: "S: P042" }]);
});

test("participants meet in the order of the list, also when they open their links at once", async () => {
  const session = { scenario: "laptop", agents: ["person", "person"] };
  const { study, invitations } = await server.call("createStudy", {
    body: { name: "Pairs", session, participants: ["a", "b", "c", "d"] },
  });
  const [c, d] = await Promise.all(invitations.slice(2).map(sit));
  await Promise.all([c.ready(), d.ready()]);
  expect([c.start.seat, d.start.seat]).toEqual([0, 1]);
  const { participants } = await server.call("getStudy", { id: study.id });
  expect(participants.map(({ status }) => status)).toEqual(["unopened", "unopened", "running", "running"]);
});

test.each([
  [["linear", "boulware"], 2, 'make one agent "person"'],
  [["person", "person"], 3, "would leave one short"],
  [["person", "linear"], ["a", "a"], "listed twice"],
  [["person", "flipping-mediator"], 2, "flipping-mediator"],
])("a study of %j for %j is refused", async (agents, participants, message) => {
  const body = { name: "Bad", session: { scenario: "laptop", agents }, participants };
  const { status, body: answer } = await server.attempt("createStudy", { body });
  expect([status, answer.error.message]).toEqual([400, expect.stringContaining(message)]);
});

test("a person is not told the seed in a generated scenario's description", async () => {
  const { scenario } = await server.call("getScenario", { id: "laptop" });
  scenario.description = "Made by arena scenario generate --seed 7";
  const stored = await server.call("createScenario", { body: { scenario } });
  const session = { scenario: stored.id, agents: ["person", "hardliner"], rounds: 5 };
  const { invitations } = await server.call("createStudy", { body: { name: "Seeded", session, participants: 1 } });
  await (await sit(invitations[0])).ready();
  expect(await server.call("getBriefing", { token: invitations[0].secret })).toMatchObject({ story: null });
});
