import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { javaDate, javaDouble } from "../packages/arena/src/reports/genius/notation.ts";
import { describeResult } from "../packages/arena/src/reports/transcript.ts";
import type { SessionResult } from "../packages/arena/src/session/result.ts";
import { readTrace, TraceWriter } from "../packages/arena/src/session/trace.ts";
import { verifySession } from "../packages/arena/src/session/verify.ts";
import { Database } from "../packages/arena/src/store/database.ts";
import { withRun } from "../packages/arena/src/store/reader.ts";
import { arena, arenaJson, arenaOutput, exported, repeated } from "./support/cli.ts";
import { nonEmpty } from "./support/lists.ts";
import { rawAgent } from "./support/raw-agent.ts";
import { readGeniusLog, readXml } from "./support/reports.ts";
import { lastingFolder, removeFolder, scratch } from "./support/scratch.ts";

describe("a finished run", () => {
  let run: string;
  let sessions: SessionResult[];
  beforeAll(async () => {
    run = lastingFolder();
    const agents = repeated("--agent", ["boulware", "conceder", "hardliner"]);
    await arenaOutput(["tournament", "--scenario", "laptop", ...agents, "--self-play", "--rounds", "8", "--out", run]);
    sessions = await exported(run);
  });
  afterAll(() => removeFolder(run));

  function edited(sql: string) {
    const copy = scratch();
    cpSync(run, copy, { recursive: true });
    const database = new Database(join(copy, "run.sqlite"));
    database.exec(sql);
    database.close();
    return copy;
  }

  test("has standings and a CSV that agree with its JSON Lines", async () => {
    expect(sessions.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    const seats = sessions.flatMap(({ index, parties }) =>
      parties.map(({ agent, score }) => ({ index, agent, score })),
    );
    const csv = await arenaOutput(["export", run, "--format", "csv", "--timings"]);
    const rows = parse(csv, { columns: true, cast: true });
    expect(rows).toMatchObject(seats);
    const { standings } = await arenaJson(["results", run]);
    expect(standings).toHaveLength(3);
    for (const { agent, score } of standings) {
      expect(score).toBeCloseTo(seats.reduce((sum, seat) => sum + (seat.agent === agent ? seat.score : 0), 0) / 6, 12);
    }

    const manual = readFileSync(new URL("../docs/researchers/results.md", import.meta.url), "utf8");
    const names = [...Object.keys(rows[0]), ...Object.keys(standings[0]), ...Object.keys(sessions[0])];
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  test("is replayed turn by turn, and verified", async () => {
    const text = await arenaOutput(["replay", run, "1", "--verify"]);
    expect(text.match(/ (offers|accepts) /g)).toHaveLength(sessions[1].turns);
    expect(text).toMatch(/conceder as buyer, boulware as seller.*Agreement in round.*Verified/s);
    const { result, turns, verified } = await arenaJson(["replay", run, "1", "--verify"]);
    expect([result, verified]).toEqual([sessions[1], true]);
    expect(turns.at(-1)).toMatchObject({ action: { type: "accept" }, bid: result.agreement });
    expect(await arena(["replay", run, "9"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("0 to 8") });
  });

  test("says in words when a session has no Nash point", () => {
    const measures = { ...sessions[1].measures, nashDistance: null };
    expect(describeResult({ ...sessions[1], measures })).toMatch(/frontier [\d.]+; there is no Nash point\. Welfare/);
  });

  test.each([
    [
      "UPDATE sessions SET result = json_set(result, '$.parties[1].score', 0.999)",
      /score of seat 1 is recorded as 0.999/,
    ],
    ["UPDATE traces SET trace = x'00ff'", /its trace cannot be read/],
  ])("fails --verify after %s", async (sql, message) => {
    const { exitCode, stdout, stderr } = await arena(["replay", edited(sql), "1", "--verify"]);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stdout).not.toContain("Verified");
  });

  test("is not verified with a forged action or figure", async () => {
    await withRun(run, (reader) => {
      for (const { index } of nonEmpty(sessions))
        expect(verifySession(reader.schedule.at(index), reader.session(index)!)).toEqual([]);
      const record = reader.session(1)!;
      const events = [...readTrace(record.trace)];
      const problems = (changed: typeof events, result = {}) => {
        const writer = new TraceWriter();
        for (const event of changed) writer.add(event);
        const forged = { ...record, result: { ...record.result, ...result }, trace: writer.finish() };
        return verifySession(reader.schedule.at(1), forged).join();
      };
      const lastOffer = (bid: number[]) => events.with(-2, { ...events.at(-2)!, action: { type: "offer", bid } });
      expect(problems(lastOffer([0, 0, 2]))).toMatch(/agreement is recorded as.*score of seat 0/);
      expect(problems(lastOffer([0, 0, 7]))).toMatch(/breaks the rules/);
      expect(problems(events.slice(0, -1))).toMatch(/stops before the end/);
      expect(problems([...events, events[0]])).toMatch(/after the end/);
      expect(problems(events.slice(1))).toMatch(/out of order/);
      expect(problems(events.with(0, { ...events[0], time: 0 }))).toMatch(/wrong time/);
      expect(problems(events, { violation: { seat: 0, kind: "crash", message: "" } })).toMatch(/after the end/);
      expect(problems(events, { measures: { ...record.result.measures, welfare: 2 } })).toMatch(/welfare/);
    });
  });

  test("keeps its sessions' numbers when some are missing or aborted", async () => {
    const partial = edited(`DELETE FROM sessions WHERE session IN (0, 4);
      UPDATE sessions SET ending = 'aborted', result = json_set(result, '$.ending', 'aborted') WHERE session = 2`);
    expect((await arenaJson(["results", partial])).sessions).toEqual({ total: 9, played: 6, aborted: 1 });
    const { stderr } = await arena(["export", partial, "--format", "genius"]);
    expect(stderr).toContain("6 of 9 sessions played");
    const { rows } = readGeniusLog(join(partial, "log.csv"));
    expect(rows.map((row) => Number(row["Agent 1"].split("@")[1]) / 2)).toEqual([1, 3, 5, 6, 7, 8]);
    const csv = parse(await arenaOutput(["export", partial, "--format", "csv"]), { columns: true });
    expect(csv[2]).toMatchObject({ index: "2", ending: "aborted", score: "" });
    expect((await arena(["replay", partial, "4"])).stderr).toContain("has not been played yet");
  });

  test("is not overwritten by an export", async () => {
    const { exitCode, stderr } = await arena(["export", run, "--format", "csv", "--to", join(run, "run.sqlite")]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("a run's own files")]);
  });
});

test("a run that is being played can be read, and goes on", async () => {
  const folder = scratch();
  const [out, gate] = [join(folder, "run"), join(folder, "gate")];
  const waiter = rawAgent(
    "waiter",
    `{ count: 0, start(message) {
      if (++this.count <= 3) return false;
      import("node:fs").then(({ existsSync }) => {
        const timer = setInterval(() => existsSync(${JSON.stringify(gate)}) && (clearInterval(timer), usual.start(message)), 20);
      });
    } }`,
  );
  const setup = ["--scenario", "laptop", "--agent", waiter, "--agent", "linear", "--rounds", "3", "--repeats", "3"];
  const playing = arenaJson([
    "tournament",
    ...setup,
    "--turn-limit",
    "170",
    "--jobs",
    "1",
    "--sandbox",
    "off",
    "--out",
    out,
  ]);
  try {
    const played = () => (existsSync(join(out, "run.sqlite")) ? withRun(out, (run) => run.counts().played) : 0);
    while ((await played()) < 3) await Promise.race([playing, setTimeout(20)]);
    expect((await arenaJson(["results", out])).sessions).toEqual({ total: 6, played: 3, aborted: 0 });
    await arenaOutput(["export", out, "--format", "genius"]);
    expect(readXml(join(out, "log.xml")).filter(({ name }) => name === "NegotiationOutcome")).toHaveLength(3);
  } finally {
    writeFileSync(gate, "");
  }
  expect((await playing).sessions.played).toBe(6);
});

test("text from users and agents stays text in every CSV and XML file, and in the terminal", async () => {
  const [agent, profile, value] = ['=SUM(1;2),"<b>&', "@risk;\t<!--", '-2+3,"</x>\n]]>'];
  const preferences = { "+issue": { weight: 1, scores: { [value]: 1, other: 0.5 } } };
  const cwd = scratch({
    "odd.json": JSON.stringify({
      ...{ version: 1, name: "=name", issues: [{ name: "+issue", values: [value, "other"] }] },
      profiles: [profile, "plain"].map((name) => ({ name, preferences })),
    }),
  });
  const shouter = rawAgent(
    "shouter",
    String.raw`{ turn() { if (start.seat === 0) return false; console.error('\n=1+1;"<a>\x1b[2J\0\uffff'); process.exit(1); } }`,
  );
  const settings = { scenarios: ["odd.json"], agents: [{ agent: shouter, name: agent }, "conceder"], out: "run" };
  writeFileSync(join(cwd, "cup.json"), JSON.stringify(settings));
  const run = join(cwd, "run");
  await arenaOutput(["tournament", "cup.json"], { cwd });
  await arenaOutput(["export", run, "--format", "genius"]);

  const rows = parse(await arenaOutput(["export", run, "--format", "csv"]), { columns: true });
  expect(rows[0]).toMatchObject({ scenario: "'=name", agent: `'${agent}`, profile: `'${profile}` });
  expect(JSON.parse(rows[0].agreement)).toEqual({ "+issue": value });
  expect(rows[2].violationMessage).toContain(String.raw`=1+1;"<a>\u001b[2J\u0000`);
  const log = readGeniusLog(join(run, "log.csv")).rows;
  expect(log.map((row) => row["Agent 1"])).toEqual([`'${agent}@0`, "TimeDependentAgentConceder"]);
  expect(readFileSync(join(run, "log.csv"), "utf8").trimEnd().split("\n")).toHaveLength(4);

  const printed = await arenaOutput(["replay", run, "0", "--csv", "turns.csv"], { cwd });
  const turns = parse(readFileSync(join(cwd, "turns.csv")));
  expect(turns.map(({ length }) => length)).toEqual([5, 5]);
  const cells = [...rows, ...log, ...turns].flatMap((row) => Object.values(row));
  expect(cells.filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);

  const [, outcome, party, , failed] = readXml(join(run, "log.xml")).map(({ attributes }) => attributes);
  expect(outcome.finalOutcome).toBe(`Bid[+issue: ${value}]`);
  expect(party).toMatchObject({ agent: `${agent}@0`, utilspace: profile });
  expect(failed.exception).toContain('=1+1;"<a>');
  expect(readXml(join(run, "logStats.xml"))[2]).toMatchObject({ name: "agentname", text: agent });
  expect(printed + (await arenaOutput(["replay", run, "1"]))).not.toMatch(/[^\P{Cc}\n\t]/u);
});

test("a session writes Genius's CSV and XML", async () => {
  const cwd = scratch();
  const setup = ["--scenario", "laptop", "--agent", "hardliner", "--agent", "conceder", "--rounds", "99"];
  const result = await arenaJson(["session", ...setup, "--csv", "s.csv", "--xml", "s.xml"], { cwd });
  const bid = "Bid[laptop: Apple, harddisk: 120 GB, monitor: 23 inch]";
  const turns = parse(readFileSync(join(cwd, "s.csv")));
  expect(turns).toHaveLength(result.turns);
  expect(turns[0]).toEqual(["1", "1", "0.01", "TimeDependentAgentHardliner@0", `(Offer  bid:${bid})`]);
  expect(turns.at(-1)).toEqual([
    `${result.rounds}`,
    "2",
    `${result.time}`,
    "TimeDependentAgentConceder@1",
    `(Accept  bid:${bid})`,
  ]);
  expect(readXml(join(cwd, "s.xml"))).toMatchObject([
    { name: "Session" },
    {
      name: "NegotiationOutcome",
      attributes: { finalOutcome: bid, bids: `${result.turns - 1}`, deadline: "99rounds" },
    },
    { name: "resultsOfAgent", attributes: { agentClass: "agents.TimeDependentAgentHardliner", finalUtility: "1.0" } },
    { name: "resultsOfAgent", attributes: { utilspace: "seller", userUtility: `${result.parties[1].score}` } },
  ]);
});

test("numbers and dates are written as Java writes them", () => {
  expect([0, 1, -0.25, 0.001, 0.00025, 1e7].map(javaDouble)).toEqual([
    "0.0",
    "1.0",
    "-0.25",
    "0.001",
    "2.5E-4",
    "1.0E7",
  ]);
  expect(javaDate(Date.UTC(2019, 9, 4, 9, 51, 49))).toBe("Fri Oct 04 09:51:49 UTC 2019");
});
