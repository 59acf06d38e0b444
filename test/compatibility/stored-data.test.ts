// Runs and a server's data folder that the release wrote.
import { appendFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { arena } from "../support/cli.ts";
import { describeWith } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { HOME, readings, recorded, replies, unpack } from "./recording.ts";
import { expectAsReleased, today } from "./today.ts";

/** The release stores full paths, and a user leaves the files in place. Each test has its own folder instead. */
function relocate(folder, file, table, column) {
  const database = new Database(join(folder, file));
  database.prepare(`UPDATE ${table} SET ${column} = replace(${column}, ?, ?)`).run(HOME, folder);
  database.close();
}

async function releasedRun(name) {
  const folder = await unpack("runs", scratch());
  if (["custom", "standard"].includes(name)) relocate(folder, `${name}/run.sqlite`, "run", "plan");
  return folder;
}

const { finished, undisturbed } = recorded("runs");

test("a finished run has the same standings, sessions, turns and exports", async () => {
  const read = await readings(today, await releasedRun("finished"), "finished");
  const withRows = (all) => ({ ...all, csv: parse(all.csv, { columns: true }) });
  expectAsReleased(withRows(read), withRows(finished));
});

test("a finished run verifies, and makes a report", async () => {
  const folder = await releasedRun("finished");
  for (const index of [0, 7, finished.sessions.length - 1])
    await today.output(`replay finished ${index} --verify`, folder);
  await today.output("export finished --format html", folder);
  expect(readdirSync(join(folder, "finished"))).toContain("report.html");
});

test.each(Object.keys(undisturbed))("the killed run %s resumes with its persistent data", async (name) => {
  const folder = await releasedRun(name);
  const { sessions } = await today.json(`results ${name}`, folder);
  expect(sessions.played).toBeGreaterThanOrEqual(5);
  expect(sessions.played).toBeLessThan(sessions.total);
  const { stderr } = await today.start(["resume", name], folder);
  expect(stderr).toMatch(/built-in agents .*conceder.* have changed/);
  expectAsReleased(await today.results(name, folder), undisturbed[name]);
  for (const index of [0, sessions.total - 1]) await today.output(`replay ${name} ${index} --verify`, folder);
});

test("a released run keeps format 1 while it is read, and gets today's when it is written to", async () => {
  const folder = await releasedRun("custom");
  const format = () => {
    const database = new Database(join(folder, "custom/run.sqlite"));
    const [number] = database.prepare("PRAGMA user_version").raw(true).get();
    database.close();
    return number;
  };
  await today.output("results custom", folder);
  await today.output("export custom --format persistence --to data", folder);
  expect(readdirSync(join(folder, "data"))).toContain("learner");
  expect(format()).toBe(1);
  await today.start(["resume", "custom"], folder);
  expect(format()).toBe(2);
});

test("a finished run takes another agent, and keeps its sessions", async () => {
  const folder = await releasedRun("finished");
  const before = await today.output("export finished --format jsonl", folder);
  const { sessions, standings } = await today.json("extend finished --agent boulware:e=0.35", folder);
  expect(sessions.played).toBe(sessions.total);
  expect(standings.map(({ agent }) => agent)).toContain("boulware:e=0.35");
  expect((await today.output("export finished --format jsonl", folder)).slice(0, before.length)).toBe(before);
  for (const index of [7, sessions.total - 1]) await today.output(`replay finished ${index} --verify`, folder);
});

test("a user's own agent that has changed is still refused, and it alone is named", async () => {
  const folder = await releasedRun("custom");
  appendFileSync(join(folder, "learner.js"), "console.log('changed');");
  expect(await arena(["resume", "custom"], { cwd: folder })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("the code of learner has changed"),
  });
});

const stored = recorded("server");

async function releasedServer() {
  const folder = await unpack("server", scratch());
  relocate(folder, "data/server.sqlite", "records", "value");
  relocate(folder, `data/runs/${stored.stopped}/run.sqlite`, "run", "plan");
  const server = await today.serve(folder, stored.tokens.organiser);
  onTestFinished(server.stop);
  return { folder, server };
}

test("a server's data gives the same replies, to the same tokens", async () => {
  const { server } = await releasedServer();
  expectAsReleased(await replies(server, Object.keys(stored.replies)), stored.replies);
  const entries = stored.replies[`/api/competitors/${stored.settings.agents[0]}/entries`];
  expect(entries).toHaveLength(1);
  expectAsReleased(await server.call("GET", "/api/entries", undefined, stored.tokens.competitor), entries);
});

const sandboxed = await arena([
  "session",
  "--scenario=laptop",
  "--agent=linear",
  "--agent=linear",
  "--sandbox=os",
  "--rounds=1",
]);

describeWith(sandboxed.exitCode === 0, "needs bubblewrap: apt-get install bubblewrap")("a server's upload", () => {
  test("plays on in a stopped run, and plays a new one", async () => {
    const { folder, server } = await releasedServer();
    expect(await server.call("GET", `/api/runs/${stored.stopped}`)).toMatchObject({ status: "stopped" });
    await server.call("POST", `/api/runs/${stored.stopped}/resume`);
    const { run } = await server.call("POST", "/api/tournaments", stored.settings);
    for (const id of [stored.stopped, run.id]) {
      await server.until(id, ({ status }) => status !== "running");
      expectAsReleased(await today.results(`data/runs/${id}`, folder), stored.results);
    }
  });
});
