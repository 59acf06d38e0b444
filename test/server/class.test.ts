import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { findBubblewrap } from "../../packages/sandbox/src/bubblewrap/detect.ts";
import { routes } from "../../packages/server/src/contract/routes.ts";
import { hashOf } from "../../packages/system/src/hash.ts";
import { arena, arenaOutput } from "../support/cli.ts";
import { entryScript, unzipped, zipOf } from "../support/entries.ts";
import { encoded, ORGANISER, pathOf, TestServer, until } from "../support/hosting.ts";
import { python } from "../support/languages.ts";
import { nonEmpty } from "../support/lists.ts";
import { describeWith } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const describeWithAll = describeWith(
  python !== undefined && "path" in (await findBubblewrap()),
  "needs bubblewrap and Python: apt-get install bubblewrap python3-websockets python3-msgpack",
);

const [SECRET, SOURCE, OUTPUT] = ["marker-in-the-secret-scenario", "marker-in-the-source", "marker-in-the-output"];
const id = "course";

vi.setConfig({ testTimeout: 400_000 });

/** Prints all that it is told, and crashes on the secret scenario alone. */
const LEAKY = entryScript(
  0.5,
  `console.log("${OUTPUT}", JSON.stringify([session.domain, session.profile]));
   if (session.domain.issues.length === 4) throw new Error("${SOURCE}");`,
);

describeWithAll("a class, through the API and the command line", () => {
  const server = new TestServer();
  const tokens: Record<string, string> = {};
  const organise = (...args) => arenaOutput([...args, "--url", server.url, "--token", ORGANISER]);
  const submit = (team, files) => server.call("submitEntry", { token: tokens[team], body: { files: encoded(files) } });
  const file = async (name, options) => buffer(await server.open("GET", pathOf(name, options), options));
  const settled = () => until(async () => (await server.call("getLadder", { id })).state === "idle");
  const sessionsOf = async (team) => (await server.call("listLadderSessions", { id, token: tokens[team] })).rows;

  /** The bodies of every route that reads, for each of these runs. */
  async function everyReply(token, runs) {
    const replies = [];
    for (const [name, { method, path }] of Object.entries(routes)) {
      if (method !== "GET" || ["openApi", "exportStarter"].includes(name)) continue;
      for (const target of path.includes("/runs/{id}") ? runs : [id]) {
        const query = path.endsWith("export") ? { format: "standings" } : undefined;
        const body = await file(name, { id: target, token, query });
        replies.push(name === "exportPractice" && token ? JSON.stringify(unzipped(body)) : String(body));
      }
    }
    return replies.join("\n");
  }

  beforeAll(() => server.start());
  afterAll(() => server.remove());

  test("is set up from a roster and generated scenarios", async () => {
    const { scenario } = await server.call("generateScenario", {
      body: { seed: 1, issues: 4, values: 3, name: SECRET },
    });
    for (const [i, profile] of scenario.profiles.entries())
      Object.assign(profile, { name: `${SECRET}-${i}`, description: SECRET });
    // Both parties want the same, so every team that does not crash scores 1.
    scenario.profiles[1].profile = scenario.profiles[0].profile;
    scenario.domain.issues[0].name = SECRET;
    const folder = scratch({ "set/secret.json": await fileOf(scenario), "set/notes.txt": "none" });
    const rules = ["--rounds", "6", "--time-limit", "7654", "--turn-limit", "60", "--no-rotate-seats"];
    const settings = ["--house", "hardliner", "--finalists", "2", "--practice", "laptop"];
    expect((await organise("competitions", "create", "Course", ...rules, ...settings)).trim()).toBe(id);
    await organise("competitions", "add-scenarios", id, "qualifier", folder);
    const { ids } = await server.call("addScenarios", { body: { count: 1, generate: { issues: 2 } } });
    await server.call("updateCompetition", { id, body: { final: ids } });
    const refused = await server.attempt("updateCompetition", { id, body: { practice: [SECRET] } });
    expect(refused.body.error.message).toContain("cannot be a secret one too");
    expect((await server.attempt("deleteScenario", { id: SECRET })).status).toBe(409);

    const roster = join(folder, "roster.csv");
    writeFileSync(
      roster,
      "\ufeffName;Team;E-mail\r\nAda;Leaky;a@x.org\r\nBo;Leaky;b@x.org\r\nCy;Patient;\r\nDi;Snake;\r\nEd;=Absent;\r\n",
    );
    const sheet = parse(await organise("competitors", "import", roster, "--competition", id), { columns: true });
    expect(sheet.map(({ team, contact }) => [team, contact])).toEqual([
      ["Leaky", "a@x.org, b@x.org"],
      ["Patient", ""],
      ["Snake", ""],
      ["'=Absent", ""],
    ]);
    for (const { id: team, token } of sheet) tokens[team] = token;
    const { issued } = await server.call("inviteTeams", { id });
    for (const token of [tokens.leaky, issued[0].token])
      expect((await server.call("me", { token })).competitor.id).toBe("leaky");
    await server.call("revokeCompetitor", { id: "leaky" });
    tokens.leaky = (await server.call("renewToken", { id: "leaky" })).token;
    expect((await server.attempt("me", { token: issued[0].token })).status).toBe(401);
    expect(Object.fromEntries((await server.call("getCompetition", { id })).rules)).toMatchObject({
      "An offender gets": expect.stringContaining("forfeit"),
      "Opponents’ names": "Replaced by aliases",
    });
  });

  async function fileOf(scenario) {
    const stored = await server.call("createScenario", { body: { scenario } });
    const text = String(await file("exportScenario", { id: stored.id, query: { format: "json" } }));
    await server.call("deleteScenario", { id: stored.id });
    return text;
  }

  test("checks entries by its own rules, in each shape", async () => {
    const kit = unzipped(await file("exportStarter", { id: "python", token: tokens.snake }));
    const broken = await submit("snake", { "snake.py": `import no_such_library\n${kit["my-agent/main.py"]}` });
    const [{ detail }] = broken.report.checks;
    expect(detail.match(/Traceback/g)).toHaveLength(1);
    expect(detail).toMatch(/\nHint: The server has no module no_such_library/);
    expect(detail).not.toMatch(new RegExp(`--sandbox|${server.data}`));
    const [, , { latest }] = await server.call("listCompetitors", { query: { competition: id } });
    expect(latest).toMatchObject({
      status: "failed",
      problem: expect.stringContaining("No module named 'no_such_library'"),
    });

    const zip = zipOf({
      "snake/main.py": kit["my-agent/main.py"],
      "snake/agent.json": '{"command": [".venv/bin/python", "main.py"]}',
      "snake/requirements.txt": "msgpack>=1.0\nNo_Such.Library==2\n",
      "snake/env/pyvenv.cfg": "",
      "snake/env/lib/large.py": "",
      "__MACOSX/snake/._main.py": "",
    });
    const { report } = await submit("snake", { "snake.zip": zip });
    expect(report.passed).toBe(true);
    expect(report.checks.at(-1)).toMatchObject({
      status: "warn",
      detail: expect.stringContaining("lacks No_Such.Library."),
    });

    const small = entryScript(0.9, 'if (session.domain.issues.length > 10) throw new Error("too large");');
    const sent = await arena([
      "submit",
      server.url,
      scratch({ "agent.ts": small, "notes.md": "" }),
      "--token",
      tokens.patient,
    ]);
    expect(sent).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Version 1 passed") });

    const body = { files: encoded({ "leaky.ts": LEAKY }) };
    expect(await server.call("submitEntry", { token: tokens.leaky, query: { wait: "false" }, body })).toMatchObject({
      checking: true,
    });
    await server.stop("SIGKILL");
    await server.start();
    await until(async () => (await server.call("me", { token: tokens.leaky })).competitor.entry === 1);
  });

  test("has a ladder that plays only new sessions, and shows a team no secret and no name", async () => {
    await settled();
    const { rows } = await server.call("getLadder", { id, token: tokens.leaky });
    expect(rows.map(({ name, sessions, own }) => [name, sessions, own]).sort()).toEqual([
      ["Leaky", 6, true],
      ["Patient", 6, false],
      ["Snake", 6, false],
      ["hardliner", 6, false],
    ]);
    const before = await sessionsOf("leaky");
    const runs = [...new Set(before.map(({ run }) => run))];
    const { run, index } = before[0];
    expect(JSON.stringify(await server.call("getSession", { id: run, index, token: tokens.leaky }))).toContain(OUTPUT);
    const replies = await everyReply(tokens.leaky, runs);
    expect(replies).toContain("laptop");
    expect(replies).not.toMatch(new RegExp(`${SECRET}|timeLimit":7654|2 h 7 min`));
    for (const { opponents } of nonEmpty(before)) expect(opponents[0]).toMatch(/^agent-/);
    expect((await server.attempt("getResults", { id: run, token: tokens.leaky })).status).toBe(403);

    await submit("patient", { "patient.ts": entryScript(0.99) });
    await settled();
    const kept = (await sessionsOf("leaky")).filter((row) =>
      before.some((each) => each.run === row.run && each.index === row.index),
    );
    expect([kept.length, (await sessionsOf("leaky")).length]).toEqual([4, 6]);
    const folders = () => readdirSync(join(server.data, "uploads")).length;
    expect([folders(), await server.call("clearUploads", { id }), folders()]).toEqual([4, { cleared: 1 }, 3]);
  });

  test("plays its stages on frozen entries, and publishes level by level", async () => {
    expect(await server.call("planStage", { id })).toMatchObject({ stage: "qualifier", sessions: 6, measured: true });
    expect((await server.attempt("startStage", { id, body: { stage: "final" } })).status).toBe(400);
    const starts = await Promise.all(
      [1, 2].map(() => server.attempt("startStage", { id, body: { stage: "qualifier" } })),
    );
    expect(starts.map(({ status }) => status).sort()).toEqual([201, 409]);
    const { run } = starts.find(({ status }) => status === 201).body;
    await server.ended(run.id);
    const markers = new RegExp(`${SECRET}|${SOURCE}|${server.data}`);
    expect(await everyReply(tokens.leaky, [run.id])).not.toMatch(markers);

    await organise("competitions", "publish", id, "standings");
    const anonymous = await everyReply(null, [run.id]);
    expect(anonymous).toContain("Leaky");
    expect(anonymous).not.toMatch(new RegExp(`${markers.source}|${OUTPUT}|Absent|x\\.org`));
    expect(await everyReply(tokens.leaky, [run.id])).not.toMatch(markers);

    const { rows } = await server.call("listSessions", { id: run.id, query: { agent: "Leaky" } });
    const crashed = async (level) => {
      await server.call("publishCompetition", { id, body: { level } });
      return (
        (await everyReply(null, [run.id])) +
        JSON.stringify(await server.call("getSession", { id: run.id, index: rows[0].index, token: null }))
      );
    };
    const withSessions = await crashed("sessions");
    expect(withSessions).toContain(SECRET);
    expect(withSessions).not.toMatch(new RegExp(`${SOURCE}|${OUTPUT}|${server.data}`));
    expect(await crashed("everything")).toMatch(new RegExp(`${OUTPUT}.*${SOURCE}`, "s"));

    await submit("leaky", { "mended.ts": entryScript(0.2) });
    await server.call("updateCompetitor", { id: "snake", body: { name: "Python" } });
    expect((await server.call("planStage", { id })).teams.sort()).toEqual(["Patient", "Python"]);
    await server.ended((await server.call("startStage", { id, body: { stage: "final" } })).run.id);
    const late = await server.attempt("submitEntry", {
      token: tokens.patient,
      body: { files: encoded({ "a.ts": "" }) },
    });
    expect([late.status, late.body.error.message]).toEqual([403, expect.stringContaining("frozen")]);
    expect((await server.call("getCompetition", { id, token: null })).winners).toEqual([]);
    expect((await server.call("getCompetition", { id })).winners).toHaveLength(2);
    expect(await server.call("clearUploads", { id })).toEqual({ cleared: 0 });
    const ofRun = parse(await server.call("exportRun", { id: run.id, query: { format: "standings" } }), {
      columns: true,
    });
    expect(ofRun.slice(-2).map(({ agent, entry }) => [agent, entry])).toEqual([
      ["Leaky", "1"],
      ["'=Absent", ""],
    ]);
  });

  test("exports grades and entries, and leaves a disqualified team out", async () => {
    const grades = parse(await organise("competitions", "export", id, "--to", "-"), { columns: true });
    const columns = ({ rank, team, stage, violations, entry, remark }) => [
      rank,
      team,
      stage,
      violations,
      entry,
      remark,
    ];
    expect(grades.slice(0, 2).map(({ stage, entry }) => [stage, entry])).toEqual(Array(2).fill(["final", "2"]));
    expect(grades.slice(2).map(columns)).toEqual([
      ["3", "Leaky", "qualifier", "4", "1", ""],
      ["", "'=Absent", "", "0", "", "no entry"],
    ]);
    const entries = unzipped(await file("exportCompetition", { id, query: { format: "entries", stage: "qualifier" } }));
    expect(Object.keys(entries)).toEqual([
      "entries.csv",
      "leaky/leaky.ts",
      "patient/patient.ts",
      "snake/agent.json",
      "snake/main.py",
      "snake/requirements.txt",
    ]);
    expect(entries["snake/agent.json"]).toContain(".venv/bin/python");
    expect(grades[2].hash).toBe(hashOf(`${hashOf(LEAKY)}  leaky.ts\n`));

    await organise("competitors", "set", "leaky", "--disqualified");
    const standings = await server.call("getStandings", { id, query: { stage: "qualifier" } });
    expect(standings.map(({ sessions, remark }) => remark ?? sessions)).toEqual([2, 2, "no entry", "disqualified"]);
    const [{ run }] = (await server.call("getCompetition", { id })).stages;
    const published = await server.call("getResults", { id: run, token: null });
    expect(published.standings.map(({ agent }) => agent).sort()).toEqual(["Patient", "Snake"]);
    await server.call("updateCompetitor", { id: "snake", body: { name: "Pythön" } });
    const sheet = await file("exportCompetition", { id, query: { format: "standings" } });
    expect(String(sheet)).toMatch(/^\ufeffrank,.*Pythön/s);
    expect(await organise("competitions", "show", id)).toMatch(
      /The final: finished, 2 of 2 sessions.*Leaky +disqualified/s,
    );
  });
});
