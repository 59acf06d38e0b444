import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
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

const yourTurn = (page: Page, round: string) =>
  eventually(() => facts(page)).toMatchObject({ Now: "Your turn", Round: round });
const choose = (page: Page, issue: string, value: string) =>
  page
    .getByRole("group", { name: new RegExp(`^${issue}`) })
    .getByRole("radio", { name: new RegExp(`^${value} `) })
    .check();

describeApp("playing as a person", (app) => {
  const seat = async (settings: object) => {
    const { run, invitations } = await app.api("/sessions", { scenario: "job-offer", ...settings });
    return { run, page: await app.open(`/play#seat=${invitations[0].secret}`) };
  };

  test("against an agent, through a reload, to an agreement", async () => {
    const page = await app.openAsOrganiser("/play");
    await field(field(page, "Party 2"), "Agent").selectOption("hardliner");
    await press(page, "Take your seat");
    await yourTurn(page, "1 of 10");
    expect(await facts(page)).toMatchObject({
      "Your utility": "1.000",
      "Your reservation value": "0.450",
      "Time to answer": expect.stringMatching(/^(9|10) min/),
    });
    await choose(page, "salary", "68000");
    // 1 − 0.25 × (1 − 0.62)
    expect(await facts(card(page, "Your offer"))).toEqual({ "Your utility": "0.905" });
    await press(page, "Send offer");
    await yourTurn(page, "2 of 10");

    const address = page.url();
    await page.goto(`/runs/${new URLSearchParams(new URL(address).hash.slice(1)).get("run")}`);
    await follow(page, "Back to your seat");
    await yourTurn(page, "2 of 10");
    await page.reload();
    await yourTurn(page, "2 of 10");
    // The employer's best bid gives the candidate 0.27 × 0.3 + 0.1 × 0.6. Each turn shows one utility: the person's.
    expect(await facts(card(page, "Offer on the table"))).toMatchObject({ "Your utility": "0.141", salary: "60000" });
    expect((await card(page, "Turns").innerText()).match(/\d\.\d{3}/g)).toEqual(["0.141", "0.905"]);
    await expectAccessible(page);
    await press(page, "Accept");
    await eventually(() => facts(card(page, "Agreement"))).toMatchObject({ "Your score": "0.141" });
    await follow(page, "See both sides in the replay");
    expect((await cells(page, "Result")).map((row) => row[2])).toEqual(["0.141", "1.000"]);
  });

  test("two people meet through an invitation, and vote", async () => {
    const host = await app.openAsOrganiser("/play");
    await field(field(host, "Party 2"), "Agent").selectOption("person");
    await field(field(host, "Party 2"), "Name").fill(hostile("guest"));
    await field(host, "Protocol").selectOption("amop");
    await press(host, "Take your seat");
    const guest = await app.open(await host.getByLabel(/^Link for <img/).inputValue());
    await press(host, "Send offer");
    await press(guest, "Send offer");
    await press(host, "Accept");
    await press(guest, "Reject");
    await press(host, "Accept");
    await press(guest, "Accept");
    await eventually(() => facts(card(host, "Agreement"))).toMatchObject({ "Your score": "0.141" });
    await eventually(() => facts(card(guest, "Agreement"))).toMatchObject({ "Your score": "1.000" });
    expect(await card(host, "Turns").innerText()).toContain(`${hostile("guest")} rejects`);
  });

  test("a person gives feedback to a mediator, or is the mediator", async () => {
    const party = await seat({
      protocol: "feedback",
      mediator: "feedback-mediator",
      agents: ["person", "hill-climber"],
      rounds: 2,
    });
    await press(party.page, "The same");
    await yourTurn(party.page, "2 of 2");
    await press(party.page, "Worse");
    await party.page.getByText("After 2 rounds").waitFor();
    await app.ended(party.run.id);
    const { played } = await app.api(`/runs/${party.run.id}/sessions/0`);
    expect((await facts(party.page))["Your score"]).toBe(played.result.parties[0].score.toFixed(3));

    const { page } = await seat({
      protocol: "mediator",
      mediator: "person",
      agents: ["hill-climber", "annealer"],
      rounds: 1,
    });
    await press(page, "Send offer");
    await press(page, "Announce it accepted");
    await eventually(() => facts(card(page, "Agreement"))).toMatchObject({ salary: "60000", start: "at once" });
  });

  test("under uncertainty a person pays to rank a bid, and may leave", async () => {
    const { scenario } = await app.api("/scenarios/used-car");
    scenario.profiles[0].uncertainty = { rankingSize: 2, fixedSeed: true, elicitationCost: 0.02, revealUtility: false };
    const { id } = await app.api("/scenarios", { scenario: { ...scenario, name: "unsure" } });
    const { page } = await seat({ scenario: id, agents: ["person", "hardliner"], rounds: 5 });
    const price = scenario.domain.issues.find(({ kind }) => kind === "integer");
    await number(page, price.name).fill(String(price.min + 1));
    await press(page, "Rank your offer (costs 0.02)");
    await eventually(async () => (await cells(page, "Your ranking")).length).toBe(3);
    await press(page, "Leave");
    await press(page.getByRole("dialog"), "Leave");
    await eventually(() => facts(page)).toEqual({ "Cost of your questions": "0.020" });
  });

  test("a seat moves to the window that opened it last, and a wrong link opens none", async () => {
    const { page } = await seat({ agents: ["person", "hardliner"], rounds: 5 });
    await yourTurn(page, "1 of 5");
    const other = await app.open(page.url());
    await page.getByText("opened in another window").waitFor();
    await yourTurn(other, "1 of 5");
    await other.goto("/play#seat=wrong");
    expect(await other.getByRole("alert").innerText()).toContain("This link opens no seat");
  });
});
