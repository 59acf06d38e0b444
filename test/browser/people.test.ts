import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import {
  card,
  cells,
  describeApp,
  downloaded,
  eventually,
  expectAccessible,
  facts,
  field,
  follow,
  hostile,
  number,
  press,
} from "./app.ts";

const ESCAPES = "\u001b[2J\u202e";
const SPELT = "\\u001b[2J\\u202e";

/** Repeats what it was last told, and never gives way. */
const ECHO = `
  import { defineAgent, propose, withText } from "negotiation-arena/client";
  export default defineAgent(({ outcomes }) => {
    let heard = "";
    return {
      hear({ action }) { heard = action.text ?? heard; },
      act: () => withText(propose(outcomes.best()), "You said " + heard),
    };
  });`;

describeApp("people and the leagues' rules", (app) => {
  test("a participant of a study chats with an agent, and the messages stay text everywhere", async () => {
    const files = [{ name: "echo.ts", base64: Buffer.from(ECHO).toString("base64") }];
    expect((await app.api("/agents", { name: "Stubborn", files })).agent.id).toBe("stubborn");
    const { scenario } = await app.api("/scenarios/job-offer");
    Object.assign(scenario.profiles[0], { role: hostile("graduate"), description: "You want to work from home." });
    await app.api("/scenarios", { scenario: { ...scenario, name: "hiring" } });

    const organiser = await app.openAsOrganiser("/play");
    await follow(organiser, "Studies with many people");
    await follow(organiser, "New study");
    await field(organiser, "Scenario").selectOption("hiring");
    await field(field(organiser, "Party 2"), "Agent").selectOption("stubborn");
    await field(organiser, "League").selectOption("han2026");
    expect(await field(organiser, "Chat").isChecked()).toBe(true);
    await field(organiser, "Parties are told").selectOption("functions");
    await number(organiser, "Participants").fill("3");
    await expectAccessible(organiser);
    await press(organiser, "Make the links");
    const sheet = await downloaded(organiser, () => press(organiser, "Download the links"));
    const [{ link }] = parse(sheet.content, { bom: true, columns: true });

    const page = await app.open(link);
    expect(await card(page, `Your role: ${hostile("graduate")}`).innerText()).toContain(scenario.description);
    await field(page, "Your message").fill(hostile("hello") + ESCAPES);
    await press(page, "Send offer");
    await eventually(() => facts(page)).toMatchObject({ Now: "Your turn", Round: "2 of 100" });
    const said = [hostile("hello") + SPELT, `You said ${hostile("hello")}${SPELT}`];
    await page.reload();
    await eventually(() => card(page, "Chat").locator(".message").allTextContents()).toEqual(said);
    expect(await facts(card(page, "Offer on the table"))).toMatchObject({ salary: "60000", "For Opponent": "1.000" });
    const marked = page.getByRole("group", { name: /^salary/ }).getByRole("radio", { name: /on the table$/ });
    expect(await marked.locator("..").innerText()).toMatch(/^60000/);
    await expectAccessible(page);
    await press(page, "Accept");
    await card(page, "Agreement").waitFor();
    expect((await page.title()) + (await page.locator("body").innerText())).not.toMatch(/stubborn/i);

    await eventually(async () => (await cells(organiser, "Participants"))[0][2]).toBe("finished");
    await expectAccessible(organiser);
    await press(organiser, "Results");
    const results = await downloaded(organiser, () => press(organiser, "A row for each participant"));
    expect(parse(results.content, { columns: true })[0].chat).toBe(`P001: ${said[0]}\nStubborn: ${said[1]}`);
    await follow(organiser, "Replay");
    await eventually(() => card(organiser, "Turns").locator(".message").allTextContents()).toEqual(said.toReversed());
  });

  test("a league fills in the tournament's form, and a session shows its drawn deadline and advantage", async () => {
    const page = await app.openAsOrganiser("/tournaments/new");
    await field(page, "League").selectOption("anl2024");
    expect(await number(page, "Deadline").inputValue()).toBe("10000");
    expect(await number(page, "Repeats").inputValue()).toBe("5");
    await number(page, "Deadline").fill("20");
    await number(page, "Repeats").fill("1");
    await field(page, "Self-play").uncheck();
    await field(page, "No discounts").uncheck();
    await field(page, "Opponents’ names").selectOption("shown");
    await press(page, "Start the tournament");
    await page.getByText("10 to 20 rounds · hidden time limit of 3 min").waitFor();
    const id = page.url().split("/").at(-1);
    await app.ended(id);
    const [rules] = (await app.api(`/runs/${id}`)).rules;
    expect(rules).toMatchObject({ league: "anl2024", score: "advantage", noDiscount: false, names: "shown" });

    await page.goto(`/runs/${id}/sessions/0`);
    const { played } = await app.api(`/runs/${id}/sessions/0`);
    await page.getByText(`${played.result.drawnRounds} rounds, drawn from 10 to 20`).waitFor();
    expect((await cells(page, "Result"))[0][4]).toBe(played.result.parties[0].advantage.toFixed(3));
  });

  test("a mediated replay of three parties has an outcome space, and marks what stands", async () => {
    const { id } = await app.api("/scenarios", {
      scenario: (await app.api("/scenarios/generate", { parties: 3, seed: 1 })).scenario,
    });
    const agents = ["a", "b", "c"].map((name) => ({ agent: "hill-climber", name }));
    const { run } = await app.api("/sessions", {
      scenario: id,
      agents,
      protocol: "mediator",
      mediator: "flipping-mediator",
      rounds: 8,
      seed: 1,
    });
    await app.ended(run.id);
    const { turns } = await app.api(`/runs/${run.id}/sessions/0/turns`);
    const first = turns.findIndex(({ standing }) => standing);
    const page = await app.openAsOrganiser(`/runs/${run.id}`);
    await field(page, "Up").selectOption({ label: "c" });
    await card(page, "Agreed terms").waitFor();
    await page.getByRole("slider", { name: "Turn" }).fill(String(first + 1));
    const [a, , c] = turns[first].utilities.slice(1).map((utility) => utility.toFixed(3));
    await page
      .getByRole("img", { name: new RegExp(`a against utility for c.*Standing agreement at ${a}, ${c}`) })
      .waitFor();
    expect(await card(page, "Turns").getByText("Now stands").count()).toBe(1);
    await expectAccessible(page);
  });
});
