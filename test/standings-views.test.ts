// Other looks at a stored run: ranked by another figure, without some agents, and as tables of standings or turns.
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { unpack } from "./compatibility/recording.ts";
import { paintFile } from "./leagues/support.ts";
import { arena, arenaJson, arenaOutput, exported, repeated } from "./support/cli.ts";
import { rawAgent } from "./support/raw-agent.ts";
import { lastingFolder, removeFolder, scratch } from "./support/scratch.ts";

const AGENTS = ["boulware", "conceder", "hardliner", "linear"];
const play = (out, agents, ...more) =>
  arenaOutput([
    "tournament",
    "--scenario",
    "laptop",
    ...repeated("--agent", agents),
    "--rounds",
    "8",
    "--seed",
    "1",
    "--jobs",
    "1",
    "--out",
    out,
    ...more,
  ]);
const csvOf = async (...args) => parse(await arenaOutput(["export", ...args]), { columns: true, cast: true });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

let run: string;
beforeAll(async () => {
  run = lastingFolder();
  await play(run, AGENTS);
});
afterAll(() => removeFolder(run));

const FIGURES = {
  advantage: (_, party) => party.advantage,
  welfare: ({ measures }) => measures.welfare,
  nash: ({ measures }) => measures.nashDistance,
};

test.each(Object.keys(FIGURES))("a run of the release is ranked anew by %s", async (rankBy) => {
  const released = join(await unpack("runs", scratch()), "finished");
  const sessions = await exported(released);
  const { standings } = await arenaJson(["results", released, "--rank-by", rankBy]);
  const meanOf = (agent, read) =>
    mean(
      sessions.flatMap((each) =>
        each.parties.flatMap((party) => (party.agent === agent ? (read(each, party) ?? []) : [])),
      ),
    );
  expect(standings.length).toBeGreaterThan(2);
  for (const { agent, value, score, advantage, interval } of standings) {
    expect(value).toBeCloseTo(meanOf(agent, FIGURES[rankBy]), 12);
    expect(advantage).toBeCloseTo(meanOf(agent, FIGURES.advantage), 12);
    expect(score).toBeCloseTo(
      meanOf(agent, (_, party) => party.score),
      12,
    );
    expect(interval[0]).toBeLessThan(value);
    expect(interval[1]).toBeGreaterThan(value);
  }
  const values = standings.map(({ value }) => value);
  expect(values).toEqual(values.toSorted((a, b) => (rankBy === "nash" ? a - b : b - a)));
});

test("--without gives the standings and exports of a run that the agents never entered", async () => {
  const smaller = join(scratch(), "run");
  await play(smaller, ["conceder", "linear"]);
  const flags = repeated("--without", ["hardliner", "boulware"]);
  const figures = ({ sessions, endings, standings, neighbours, scenarios }) => ({
    sessions,
    endings,
    standings,
    neighbours,
    scenarios,
  });
  expect(figures(await arenaJson(["results", run, ...flags]))).toEqual(figures(await arenaJson(["results", smaller])));
  expect(await csvOf(run, "--format", "standings", ...flags)).toEqual(await csvOf(smaller, "--format", "standings"));
  const unnumbered = (rows) => rows.map(({ index: _, ...row }) => JSON.stringify(row)).sort();
  expect(unnumbered(await csvOf(run, "--format", "turns", ...flags))).toEqual(
    unnumbered(await csvOf(smaller, "--format", "turns")),
  );
  const lines = (await arenaOutput(["export", run, "--format", "jsonl", ...flags])).trim().split("\n");
  expect(unnumbered(lines.map((line) => JSON.parse(line)))).toEqual(unnumbered(await exported(smaller)));
});

test.each([
  [["results", "--without", "boulwar"], 'no agent "boulwar"; choose from boulware, conceder'],
  [["export", "--format", "csv", "--without", "x"], 'no agent "x"'],
  [["export", "--format", "csv", "--rank-by", "nash"], "holds no ranking"],
])("%j is refused", async ([command, ...flags], words) => {
  expect(await arena([command, run, ...flags])).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test("the standings' CSV has a row for each agent", async () => {
  const { standings, setup } = await arenaJson(["results", run]);
  expect(await csvOf(run, "--format", "standings")).toMatchObject(
    standings.map(({ rank, agent, score, interval }) => ({
      ...{ rank, agent, score, intervalLow: interval[0], intervalHigh: interval[1], violations: 0 },
      hash: setup.agents.find((each) => each.agent === agent).hashes[0],
    })),
  );
});

test("the turns' CSV has each action's bid, text and utilities", async () => {
  const text = 'Hello, "you"\nthere';
  const talker = rawAgent(
    "talker",
    `{ turn: ({ id }) => send({ type: "act", id, action: { type: "offer", bid: [1, 2], text: ${JSON.stringify(text)} } }) }`,
  );
  const taker = rawAgent("taker", `{ turn: ({ id }) => send({ type: "act", id, action: { type: "accept" } }) }`);
  const out = join(scratch(), "run");
  await arenaOutput([
    "session",
    "--scenario",
    paintFile(),
    "--agent",
    talker,
    "--agent",
    taker,
    "--chat",
    "--rounds",
    "3",
    "--out",
    out,
  ]);
  const shared = {
    index: 0,
    scenario: "paint",
    round: 1,
    time: 0.25,
    answer: "",
    bid: '{"colour":"green","litres":2}',
    utility0: 0.5,
    utility1: 0.5,
  };
  expect(await csvOf(out, "--format", "turns")).toEqual([
    { ...shared, turn: 1, seat: 0, agent: "talker", profile: "painter", action: "offer", text },
    { ...shared, turn: 2, seat: 1, agent: "taker", profile: "owner", action: "accept", text: "" },
  ]);
});

test("results say all that was run", async () => {
  const out = join(scratch(), "run");
  const agents = ["hill-climber", "annealer"];
  await play(
    out,
    agents,
    "--protocol",
    "mediator",
    "--mediator",
    "flipping-mediator",
    "--repeats",
    "2",
    "--rotate-seats",
    "--memory",
    "700",
  );
  const { setup } = await arenaJson(["results", out]);
  expect(setup).toMatchObject({
    stages: [{ mediator: "flipping-mediator", sides: [agents], parties: 2, repeats: 2, rotateSeats: true }],
    isolation: { memory: 700, processes: "reuse" },
  });
  const [text, html] = [
    await arenaOutput(["results", out]),
    await arenaOutput(["export", out, "--format", "html", "--to", "-"]),
  ];
  expect(setup.agents).toHaveLength(3);
  for (const [label, value] of [
    ["Mediator", "flipping-mediator"],
    ["Parties in a session", "2"],
    ["Repeats", "2"],
    ["Rotate seats", "Yes"],
    ["Megabytes for each party", "700"],
    ...setup.agents.map(({ agent, hashes }) => [`Hash of ${agent}`, hashes[0].slice(0, 12)]),
  ]) {
    expect(text).toMatch(new RegExp(`^${label} +${value}$`, "m"));
    expect(html).toContain(JSON.stringify([label, value]));
  }
});

test("a run ends with a warning about an agent whose saves were lost", async () => {
  const out = join(scratch(), "run");
  const late = rawAgent(
    "a",
    `{ finish: ({ session }) => setTimeout(() => send({ type: "finished", session, save: 1 }), 60_000) }`,
  );
  const message = 'a missed the 1 s for "finish" in 2 of 2 sessions, so that nothing it saved there was kept';
  expect(await play(out, [late, "conceder"], "--persistence", "custom", "--processes", "fresh")).toContain(
    `Warning: ${message}.`,
  );
  expect((await arenaJson(["results", out])).notes).toEqual([
    { agent: "a", kind: "missed-finish", sessions: 2, first: 0, message },
  ]);
});
