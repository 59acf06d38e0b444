import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWithSandbox } from "../sandbox/support.ts";
import { root } from "../support/needs.ts";
import {
  type App,
  card,
  cells,
  describeApp,
  eventually,
  expectAccessible,
  facts,
  field,
  follow,
  hostile,
  number,
  press,
} from "./app.ts";

const tutorial = (name: string) => join(root, "agents/tutorial", name);

/** It passes the checks, whose scenarios have other names. */
const CRASHES_ON_HOLIDAY = `import { defineAgent, propose } from "negotiation-arena/client";
export default defineAgent(({ outcomes, domain }) => ({
  act() {
    if (domain.name !== "holiday") return propose(outcomes.best());
    console.log(${JSON.stringify(hostile("I hate holidays"))});
    process.exit(7);
  },
}));`;

function uploading(app: App) {
  test("a BOA party with ranges and an uploaded component enters a tournament as several parties", async () => {
    const page = await app.openAsOrganiser("/agents/upload");
    await card(page, "A BOA component").locator("input[type=file]").setInputFiles(tutorial("above-average.ts"));
    await follow(page, "Build a party with it");
    await field(card(page, "Acceptance condition"), "Component").selectOption({ label: "above-average" });
    await number(card(page, "Acceptance condition"), "t").fill("0.8");
    await field(card(page, "Opponent model"), "Component").selectOption("frequency");
    await field(field(page, "Parameter e"), "Range").check();
    await number(page, "e from").fill("0.1");
    await number(page, "e to").fill("0.3");
    expect(await facts(page)).toEqual({ Parties: "3" });
    await field(page, "Name").fill(hostile("sweep"));
    await expectAccessible(page);
    await press(page, "Save");
    await card(page, "Your agents").getByText("3 parties").waitFor();
    await expectAccessible(page);
    await follow(page, hostile("sweep"));
    expect(await number(page, "e to").inputValue()).toBe("0.3");

    await follow(page, "Tournaments");
    await follow(page, "New tournament");
    await press(card(page, "Agents"), "None");
    await field(page, hostile("sweep")).check();
    await field(card(page, "Scenarios"), "job-offer").uncheck();
    await field(page, "Rotate seats").uncheck();
    await number(page, "Deadline").fill("10");
    await eventually(() => facts(page)).toEqual({ Sessions: "6", Agents: "3" });
    await press(page, "Start the tournament");
    await eventually(() => facts(page)).toMatchObject({ "Sessions played": "6", Violations: "0" });
    const names = (await cells(page, "Standings")).map((row) => row[1]).sort();
    expect(names).toEqual([0.1, 0.2, 0.3].map((e) => `${hostile("sweep")}:offering.e=${e}`));
  });

  test("an uploaded agent's crash among three parties is explained, with its output", async () => {
    const page = await app.openAsOrganiser("/agents/upload");
    await field(page, "Name").fill(hostile("moody"));
    await card(page, "An agent")
      .locator("input[type=file]")
      .first()
      .setInputFiles({ name: "moody.ts", mimeType: "text/plain", buffer: Buffer.from(CRASHES_ON_HOLIDAY) });
    expect((await cells(page, "Checks")).map(([status]) => status)).not.toContain("fail");
    await expectAccessible(page);
    await follow(page, "take a seat");
    await field(page, "Scenario").selectOption("holiday");
    await press(page, "Add a party");
    await field(field(page, "Party 3"), "Agent").selectOption({ label: hostile("moody") });
    await press(page, "Start the session");
    expect(await page.getByRole("alert").innerText()).toMatch(/^<img src=x onerror=alert\(1\)>moody crashed.*7/s);
    expect(await card(page, "Output").locator("pre").innerText()).toContain(hostile("I hate holidays"));
    expect(await cells(page, "Result")).toHaveLength(3);
    const charts = () => Promise.all(["Utility over time", "Outcome space"].map((name) => card(page, name).count()));
    await eventually(charts).toEqual([1, 1]);
    await expectAccessible(page);
  });

  test("a competitor sees its own side until the run is published, and then anybody sees all", async () => {
    const page = await app.openAsOrganiser("/competitors");
    await field(page, "Name").fill(hostile("team"));
    await press(page, "Add");
    const link = await field(page, "Link to their own page").inputValue();
    await expectAccessible(page);
    await press(page, "Done");
    await eventually(async () => (await cells(page, "Competitors"))[0].slice(0, 2)).toEqual([
      hostile("team"),
      "not connected",
    ]);

    const own = await app.open(link);
    await own.locator("input[type=file]").first().setInputFiles(tutorial("first.ts"));
    await own.getByText("the entry", { exact: true }).waitFor();
    await expectAccessible(own);
    const [{ id }] = await app.api("/competitors");
    const { run } = await app.api("/tournaments", {
      name: "Final",
      scenarios: ["laptop"],
      agents: [id, "conceder"],
      rounds: 10,
    });
    await app.ended(run.id);
    await follow(own, "Final");
    expect((await cells(own, "Standings")).map((row) => row[1])).toEqual([`${hostile("team")} you`, "conceder"]);
    await follow(own, "Sessions");
    await follow(own, "Replay 0");
    const scores = Object.fromEntries((await cells(own, "Result")).map(([agent, , score]) => [agent, score]));
    expect(scores).toEqual({ [hostile("team")]: expect.stringMatching(/^[01]\.\d{3}$/), conceder: "–" });
    expect(await card(own, "Outcome space").count()).toBe(0);

    const visitor = await app.open(`/runs/${run.id}`);
    await visitor.getByRole("heading", { name: "This run cannot be opened" }).waitFor();
    await visitor.getByText("No published run has this address.").waitFor();
    await page.goto(`/runs/${run.id}`);
    await press(page, "Publish");
    await field(page, "Everything").check();
    await press(page.getByRole("dialog"), "Publish");
    await page.getByText("published", { exact: true }).waitFor();
    await visitor.goto("/");
    await card(visitor, "Published results").getByRole("link").waitFor();
    await expectAccessible(visitor);
    await visitor.goto(`/runs/${run.id}/sessions/0`);
    await card(visitor, "Outcome space").waitFor();

    await page.goto("/competitors");
    await follow(page, hostile("team"));
    await card(page, "Submissions").getByText("the entry", { exact: true }).waitFor();
    await expectAccessible(page);
    await follow(page, "← Competitors");
    await press(page, "Revoke");
    await press(page.getByRole("dialog"), "Revoke");
    await page.getByText("revoked", { exact: true }).waitFor();
    await own.goto("/");
    await own.getByText("you are signed out").waitFor();
    await field(own, "Token or link").fill(app.token);
    await press(own, "Sign in");
    await own.getByRole("button", { name: "Watch a demo session" }).waitFor();
  });
}

describeApp("agents and competitors", uploading, describeWithSandbox);
