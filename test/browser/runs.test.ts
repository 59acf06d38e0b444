import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { arenaJson, arenaOutput, repeated } from "../support/cli.ts";
import { ManualParty } from "../support/hosting.ts";
import {
  card,
  cells,
  chooseBetweenPaints,
  describeApp,
  downloaded,
  eventually,
  expectAccessible,
  facts,
  field,
  follow,
  holdRequest,
  hostile,
  number,
  press,
} from "./app.ts";

const fixed = (value: number) => value.toFixed(3);

/** Takes a moment over each turn, and then walks away. */
async function playSlowly(party: ManualParty) {
  for (let message = await party.next(); message.type !== "closed"; message = await party.next()) {
    const { type, session, id } = message;
    if (type === "start") party.send({ type: "ready", session });
    if (type === "finish") party.send({ type: "finished", session });
    if (type === "turn") party.send(await setTimeout(200, { type: "act", id, action: { type: "end" } }));
  }
}

describeApp("sessions and tournaments", (app) => {
  /** A tournament that outlasts its test. It mostly waits for a slow party, and so leaves the cores to the browser. */
  async function startEndless(name: string) {
    const { competitor, token } = await app.api("/competitors", { name });
    playSlowly(await ManualParty.join(app, token));
    return app.api("/tournaments", { scenarios: ["laptop"], agents: [competitor.id, "linear"], repeats: 500_000 });
  }

  test("one click plays a demo, which can then be scrubbed by keyboard and saved as a picture", async () => {
    const page = await app.openAsOrganiser("/", { reducedMotion: "no-preference" });
    await page.getByText("Nothing here yet").waitFor();
    await page.waitForURL(`${app.url}/`);
    await expectAccessible(page);
    await press(page, "Watch a demo session");
    const turns = card(page, "Turns").getByRole("listitem");
    await turns.nth(2).waitFor();
    await press(page, "Skip to the end");
    const [run] = await app.api("/sessions");
    await app.ended(run.id);
    const { result } = (await app.api(`/runs/${run.id}/sessions/0`)).played;
    expect((await cells(page, "Result")).map((row) => row[2])).toEqual(result.parties.map(({ score }) => fixed(score)));
    await expectAccessible(page);

    await field(page, "Turn").focus();
    for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
    await page.getByText(`Turn 1 of ${result.turns}`).waitFor();
    expect((await turns.allTextContents()).join("|")).toMatch(
      /^Patient offersround 1salary\s76000 · days at home\s4 ·.*1\.000.*0\.036$/,
    );
    const picture = await downloaded(page, () => press(page, "Save “Outcome space” as a picture"));
    expect([picture.name, picture.content.toString("latin1", 1, 4)]).toEqual(["outcome-space.png", "PNG"]);
  });

  test("a tournament is counted, played, filtered and downloaded", async () => {
    const page = await app.openAsOrganiser("/tournaments/new");
    const count = () => eventually(async () => (await facts(page)).Sessions);
    await count().toBe("48");
    await field(card(page, "Agents"), "micro").uncheck();
    await field(page, "Self-play").check();
    await count().toBe("36");
    await field(page, "Sides A and B").check();
    await field(card(page, "Agents of side B"), "random").check();
    await count().toBe("12");
    await field(page, "Sides A and B").uncheck();
    await field(page, "Self-play").uncheck();
    await field(card(page, "Agents"), "linear").uncheck();
    await press(page, "Add an agent with other parameters");
    await number(page.getByRole("dialog"), "e").fill("0.5");
    await field(page, "Name in the standings").fill(hostile("mild"));
    await press(page, "Add");
    await number(page, "Deadline").fill("20");
    await count().toBe("24");
    await expectAccessible(page);
    await field(page, "Name of the run").fill("</script><!--<script>");
    await press(page, "Start the tournament");

    // The buttons move when the run ends, which may be after its last result is on show.
    await page.getByText("finished", { exact: true }).waitFor();
    await eventually(() => facts(page)).toMatchObject({ "Sessions played": "24" });
    const [run] = await app.api("/tournaments");
    const { standings } = (await app.api(`/runs/${run.id}/results`)).full;
    expect(standings.map(({ agent }) => agent)).toEqual(["boulware", hostile("mild"), "conceder"]);
    expect((await cells(page, "Standings")).map((row) => [...row.slice(1, 4), row[5]])).toEqual(
      standings.map(({ agent, score, interval }) => [agent, fixed(score), interval.map(fixed).join(" to "), "16"]),
    );
    await expectAccessible(page);
    await press(page, "Download");
    const csv = await downloaded(page, () => press(page, "CSV"));
    expect(csv.name).toMatch(/\.csv$/);
    const direct = await fetch(`${app.url}/api/runs/${run.id}/export?format=csv`, {
      headers: { authorization: `Bearer ${app.token}` },
    });
    expect(csv.content).toEqual(Buffer.from(await direct.arrayBuffer()));
    expect(csv.content.toString()).toContain(hostile("mild"));

    await press(page, "Download");
    const html = await downloaded(page, () => press(page, "HTML report"));
    writeFileSync(join(app.folder, "saved.html"), html.content);
    const report = await app.open(pathToFileURL(join(app.folder, "saved.html")).href);
    expect(await cells(report, "Standings")).toEqual(await cells(page, "Standings"));
    expect(await report.locator("h1").innerText()).toBe("</script><!--<script>");

    await follow(page, "Head to head");
    expect((await cells(page, "Head to head"))[0]).toEqual([
      "boulware",
      "–",
      ...standings[0].byOpponent.map(({ score }) => fixed(score)),
    ]);
    await expectAccessible(page);
    expect((await downloaded(page, () => press(page, "Save “Head to head” as a picture"))).name).toBe(
      "head-to-head.png",
    );

    await follow(page.getByRole("main"), "Sessions");
    await chooseBetweenPaints(page, { Agent: "conceder", Scenario: "laptop" });
    expect(await page.evaluate("location.search")).toBe("?agent=conceder&scenario=laptop");
    await page.getByText("8 sessions", { exact: true }).waitFor();
    await press(page, "Rounds");
    await page.waitForURL(/&sort=rounds$/);
    await page.reload();
    const rows = await cells(page, "Sessions");
    expect(rows).toHaveLength(8);
    expect(rows.map((row) => Number(row[5]))).toEqual(rows.map((row) => Number(row[5])).sort((a, b) => a - b));
    await expectAccessible(page);
    await follow(page, rows[7][0]);
    expect((await cells(page, "Result")).map((row) => row[2])).toEqual(rows[7][3].split("\n"));
  });

  test("standings are ranked anew and downloaded so, and the settings say all that was run", async () => {
    const settings = { scenarios: ["laptop"], agents: ["boulware", "linear", "conceder"], rounds: 8, jobs: 1 };
    const { run } = await app.api("/tournaments", settings);
    await app.ended(run.id);
    const page = await app.openAsOrganiser(`/runs/${run.id}`);
    await field(page, "Rank by").selectOption("welfare");
    await page.waitForURL(/rankBy=welfare$/);
    await field(page, "Leave out").selectOption("linear");
    const { standings } = (await app.api(`/runs/${run.id}/results?rankBy=welfare&without=linear`)).full;
    await eventually(async () => (await cells(page, "Standings")).map((row) => row.slice(1, 3))).toEqual(
      standings.map(({ agent, welfare }) => [agent, fixed(welfare)]),
    );
    await expectAccessible(page);
    await press(page, "Download");
    const turns = (await downloaded(page, () => press(page, "Turns as CSV"))).content.toString();
    expect([turns.includes("boulware"), turns.includes("linear")]).toEqual([true, false]);
    await follow(page, "Settings");
    await eventually(() => facts(page)).toMatchObject({
      Repeats: "1",
      "Hash of linear": expect.stringMatching(/^\w{12}$/),
    });
  });

  test("published standings mark a competitor's own row, and cannot be ranked anew without the sessions", async () => {
    const { competitor, token } = await app.api("/competitors", { name: "absent" });
    const agents = [competitor.id, "linear", "conceder"];
    const { run } = await app.api("/tournaments", { scenarios: ["laptop"], agents, rounds: 8, wait: 0, jobs: 1 });
    await app.ended(run.id);
    await app.api(`/runs/${run.id}/published`, { published: true, level: "standings" }, "PUT");
    const { standings } = (await app.api(`/runs/${run.id}/results`)).full;
    const page = await app.open(`/runs/${run.id}#token=${token}`);
    expect((await cells(page, "Standings")).map((row) => [row[1], row[3]])).toEqual(
      standings.map(({ agent, interval }) => [
        agent === "absent" ? "absent you" : agent,
        interval.map(fixed).join(" to "),
      ]),
    );
    await expectAccessible(page);
    for (const path of ["results?without=linear", "results?rankBy=welfare", "settings"])
      expect((await fetch(`${app.url}/api/runs/${run.id}/${path}`)).status).toBe(403);
  });

  test("a search among the agents hides no chosen one", async () => {
    const page = await app.openAsOrganiser("/tournaments/new");
    const pool = card(page, "Agents");
    const offered = () => pool.getByRole("checkbox").count();
    await field(pool, "hardliner").waitFor();
    const [all, chosen] = [await offered(), await pool.getByRole("checkbox", { checked: true }).count()];
    await field(pool, "Search the agents").fill("no agent has this name");
    await eventually(offered).toBe(chosen);
    expect(chosen).toBeLessThan(all);
    await press(pool, "None");
    await field(pool, "Search the agents").fill("CONCEDER");
    await press(pool, "All");
    expect(await field(pool, "conceder").isChecked()).toBe(true);
    expect(await offered()).toBeLessThan(all);
  });

  test("a tournament stops and resumes", async () => {
    const { run } = await startEndless("Slow");
    const page = await app.openAsOrganiser(`/runs/${run.id}`);
    const played = async () => Number(await field(page, "Progress").getAttribute("value"));
    await eventually(played).toBeGreaterThan(0);
    await press(page, "Stop");
    await page.getByText("stopped", { exact: true }).waitFor();
    const before = (await app.api(`/runs/${run.id}`)).sessions.played;
    await eventually(played).toBe(before);
    await press(page, "Resume");
    await eventually(played).toBeGreaterThan(before);
    await press(page, "Stop");
    await press(page, "Delete");
    await press(page.getByRole("dialog"), "Delete");
    await page.waitForURL("**/tournaments");
    expect((await app.api("/runs")).map(({ id }) => id)).not.toContain(run.id);
  });

  test("results that were asked for before a run ended are asked for again", async () => {
    const { run } = await startEndless("Also slow");
    const page = await app.openAsOrganiser("/");
    // The token is stored once the app has started, and the next address has none.
    await page.waitForURL(`${app.url}/`);
    const held = await holdRequest(page, "**/results");
    await page.goto(`/runs/${run.id}`);
    await held();
    await eventually(async () => (await app.api(`/runs/${run.id}`)).sessions.played).toBeGreaterThan(0);
    const { sessions } = await app.api(`/runs/${run.id}/stop`, {});
    await eventually(() => facts(page)).toMatchObject({ "Sessions played": sessions.played.toLocaleString("en") });
  });

  test("a run from the command line opens in the app, and as a report that needs no server", async () => {
    const folder = join(app.folder, "runs", "spring & <b>");
    const agents = repeated("--agent", ["boulware", "conceder", "boa:model=frequency"]);
    await arenaOutput(["tournament", "--scenario", "laptop", ...agents, "--rounds", "10", "--out", folder]);
    const expected = (await arenaJson(["results", folder])).standings.map(({ agent, score }) => [agent, fixed(score)]);
    const page = await app.openAsOrganiser("/tournaments");
    await follow(page, "spring & <b>");
    expect((await cells(page, "Standings")).map((row) => row.slice(1, 3))).toEqual(expected);

    await arenaOutput(["export", folder, "--format", "html"]);
    const report = await app.open(pathToFileURL(join(folder, "report.html")).href, { offline: true });
    expect((await cells(report, "Standings")).map((row) => row.slice(1, 3))).toEqual(expected);
    expect([await report.title(), await report.locator("h1").innerText()]).toEqual(["spring & <b>", "spring & <b>"]);
    expect((await cells(report, "Opponent models"))[0][0]).toBe("boa:model=frequency");
    await press(report, "Show as a chart");
    await card(report, "Mean score").locator("canvas").waitFor();
    expect(await report.content()).not.toContain(app.folder);
    await expectAccessible(report);
  });

  test("a wrong address and a lost server are explained", async () => {
    const page = await app.openAsOrganiser("/runs/none");
    expect(await page.getByRole("alert").innerText()).toBe('There is no run "none"');
    await page.goto("/scenarios/edit/none");
    await page.getByRole("heading", { name: "This scenario cannot be opened" }).waitFor();
    await page.goto("/competitors/none");
    await page.getByText("Nothing has this address").waitFor();
    await page.goto("/nowhere");
    await page.getByText("Nothing has this address").waitFor();
    await page.context().setOffline(true);
    await follow(page, "Agents");
    expect(await page.getByRole("alert").innerText()).toContain("The server does not answer");
    await page.context().setOffline(false);
    await press(page, "Try again");
    await card(page, "Built-in agents").waitFor();
  });
});
