import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { root } from "../support/needs.ts";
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
  holdRequest,
  hostile,
  number,
  press,
} from "./app.ts";

const [DEAL, COLOUR, RED, BUYER] = ["deal", "colour", "red", "buyer"].map(hostile);

async function fillNumbers(page: Page, numbers: Record<string, number>) {
  for (const [name, value] of Object.entries(numbers)) await number(page, name).fill(String(value));
}

describeApp("the scenario editor", (app) => {
  test("a scenario is made, and a session on it gives the utilities that were entered", async () => {
    const page = await app.openAsOrganiser("/scenarios");
    await page.getByRole("heading", { name: "laptop" }).waitFor();
    await expectAccessible(page);
    await follow(page, "New scenario");
    await press(page, "Save");
    expect(await page.getByRole("alert").innerText()).toBe("Every scenario needs a name.");
    await field(page, "Scenario name").fill(DEAL);
    await field(page, "Issue name").fill(COLOUR);
    await field(page, "Value 1").fill(RED);
    await field(page, "Value 2").fill("blue");
    await press(page, "Add integer issue");
    await field(field(page, "Issue 2"), "Issue name").fill("price");
    await fillNumbers(page, { Lowest: 500, Highest: 504 });
    await expectAccessible(page);

    await follow(page, "Party 1");
    await field(page, "Profile name").fill(BUYER);
    await fillNumbers(page, {
      [`Weight of ${COLOUR}`]: 0.7,
      "Evaluation of price: at 500": 1,
      "Evaluation of price: at 504": 0,
      "Reservation value": 0.1,
    });
    expect(await number(page, "Weight of price").inputValue()).toBe("0.3");
    await expectAccessible(page);
    await follow(page, "Party 2");
    await fillNumbers(page, {
      "Weight of price": 0.8,
      [`Evaluation of ${COLOUR}: ${RED}`]: 0.5,
      [`Evaluation of ${COLOUR}: blue`]: 1,
    });
    // Red at 504 gives 0.7 × 1 + 0.3 × 0 and 0.2 × 0.5 + 0.8 × 1: the largest product of gains, 0.6 × 0.9.
    await eventually(() => facts(card(page, "Outcome space"))).toMatchObject({ "Nash point": "0.700, 0.900" });
    expect(await card(page, "Outcome space").innerText()).toContain("10 outcomes");
    await press(page, "Save");

    await follow(page, "Run a session");
    await field(field(page, "Party 1"), "Agent").selectOption("hardliner");
    await field(field(page, "Party 2"), "Agent").selectOption("conceder");
    await expectAccessible(page);
    await press(page, "Start the session");
    expect((await cells(page, "Result")).map((row) => row.slice(0, 3))).toEqual([
      ["hardliner", BUYER, "1.000"],
      ["conceder", "Party 2", "0.100"],
    ]);
    expect(await facts(card(page, "Agreed terms"))).toEqual({ [COLOUR]: RED, price: "500" });
    expect(await facts(card(page, "Agreement"))).toMatchObject({
      Welfare: "1.100",
      "Distance to Pareto": "0.000",
      "Distance to Nash": "0.854",
    });

    const chart = page.getByRole("img", { name: "Nash point at 0.700, 0.900. Agreement at 1.000, 0.100." });
    const { width, height } = (await chart.boundingBox())!;
    // The agreement is on the plot's right edge, a tenth of the way up from the axis, under which is the legend.
    await chart.hover({ position: { x: width - 16, y: height - 157 } });
    const tooltip = page.getByRole("tooltip");
    await tooltip.getByText("Agreement").waitFor();
    expect(await facts(tooltip)).toEqual({ [COLOUR]: RED, price: "500", hardliner: "1.000", conceder: "0.100" });
  });

  test("a league's scenario is generated, gets a real issue and other stories, and is stored under a Chinese name", async () => {
    const page = await app.openAsOrganiser("/scenarios/generate");
    await field(page, "Name").fill("深圳队");
    await field(page, "League").selectOption("han2026");
    await press(page, "Generate");
    await field(page, "Description").fill("Two flats.\nOne attic.");
    await press(page, "Add real issue");
    await fillNumbers(page, { Lowest: 0.5, Highest: 2.5 });
    await follow(page, "party1");
    expect(await field(page, "Role").inputValue()).toBe("the upstairs neighbour");
    await field(page, "Role").fill("the lodger");
    await field(page, "Own story").fill("You own no chair.");
    await expectAccessible(page);
    await press(page, "Save");
    await page.getByText("saved", { exact: true }).waitFor();
    const { scenario } = await app.api("/scenarios/深圳队");
    expect(scenario.description).toBe("Two flats.\nOne attic.");
    expect(scenario.domain.issues.at(-1)).toMatchObject({ kind: "real", min: 0.5, max: 2.5 });
    expect(scenario.profiles[0]).toMatchObject({ role: "the lodger", description: "You own no chair." });
  });

  test("locks hold, and unsaved work survives leaving, a reload and another editor's save", async () => {
    const page = await app.openAsOrganiser("/scenarios/generate");
    await field(page, "Name").fill("drawn");
    await fillNumbers(page, { Issues: 3, Seed: 1 });
    await expectAccessible(page);
    await press(page, "Generate");
    await press(page, "Save");
    await page.waitForURL("**/scenarios/edit/drawn");
    await page.getByText("saved", { exact: true }).waitFor();
    await page.getByRole("navigation", { name: "Parts of the scenario" }).getByRole("link").nth(1).click();
    const weights = card(page, "Weights").getByRole("spinbutton");
    await weights.nth(0).fill("0.2");
    await card(page, "Weights").getByRole("button", { name: /^Lock/ }).first().click();
    await weights.nth(1).fill("0.5");
    const shown = () => weights.evaluateAll((inputs) => inputs.map((input) => input.value));
    expect(await shown()).toEqual(["0.2", "0.5", "0.3"]);

    await follow(page, "Agents");
    await press(page.getByRole("dialog", { name: "Leave without saving?" }), "Cancel");
    const { scenario } = await app.api("/scenarios/drawn");
    await app.api("/scenarios/drawn", { scenario: { ...scenario, description: "from elsewhere" } }, "PUT");
    page.once("dialog", (dialog) => dialog.accept());
    await page.reload();
    await page.getByText("left unsaved on an earlier visit").waitFor();
    expect(await shown()).toEqual(["0.2", "0.5", "0.3"]);

    await press(page, "Save");
    await page.getByRole("alert").waitFor();
    expect((await app.api("/scenarios/drawn")).scenario.description).toBe("from elsewhere");
    await press(page, "Save a copy");
    await page.getByRole("heading", { name: "drawn 2" }).waitFor();
    await page.getByText("saved", { exact: true }).waitFor();
  });

  test("a click is rendered before the next event, and no view starts from cached data that a save has outdated", async () => {
    const page = await app.openAsOrganiser("/sessions/new");
    await field(page, "Scenario").waitFor();
    await follow(page, "Scenarios");
    await follow(page, "New scenario");
    await field(page, "Scenario name").fill("prompt");
    // A click handler on the window runs after all others, and before the next event.
    await page.evaluate(`onclick = () => { window.tab = document.querySelector(".tabs [aria-current]")?.text; }`);
    await follow(page, "Party 2");
    expect(await page.evaluate("tab")).toBe("Party 2");
    await press(page, "Save");
    const link = page.getByRole("link", { name: "Run a session" });
    await link.waitFor();

    const held = await holdRequest(page, "**/api/scenarios");
    await link.click();
    const list = await held();
    expect(await field(page, "Scenario").count()).toBe(0);
    await list.continue();
    expect(await field(page, "Scenario").inputValue()).toBe("prompt");
  });

  test("what is typed while a copy is being saved is kept", async () => {
    const page = await app.openAsOrganiser("/scenarios/edit/laptop");
    const held = await holdRequest(page, "**/api/scenarios");
    await press(page, "Save a copy");
    const saving = await held();
    await field(page, "Description").fill("typed meanwhile");
    await saving.continue();
    await page.getByRole("heading", { name: "laptop 2" }).waitFor();
    await press(page, "Save");
    await page.getByText("saved", { exact: true }).waitFor();
    expect((await app.api("/scenarios/laptop-2")).scenario.description).toBe("typed meanwhile");
  });

  test("a file is imported, exported to Genius's format, and a bad one is refused", async () => {
    const page = await app.openAsOrganiser("/scenarios/import");
    const picker = page.locator("input[type=file]").first();
    await picker.setInputFiles({ name: "broken.yaml", mimeType: "text/yaml", buffer: Buffer.from("issues: [") });
    expect(await page.getByRole("alert").innerText()).toContain("broken.yaml");
    await expectAccessible(page);
    const drop = (content: string | number) =>
      page.getByText("Drop one scenario").evaluate((target, content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(
          new File([typeof content === "number" ? new ArrayBuffer(content) : content], "job.yaml"),
        );
        target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      }, content);
    await drop(21 * 2 ** 20);
    await page.getByText("These files hold 21.0 MB, and this server takes at most 20 MB.").waitFor();
    await drop(readFileSync(join(root, "scenarios/job-offer.yaml"), "utf8"));
    await field(page, "Scenario name").fill("my job");
    await page.getByText("2,025 outcomes").waitFor();
    await press(page, "Save");
    await press(page, "Export");
    const { name, content } = await downloaded(page, () => press(page, "Genius XML"));
    expect(name).toMatch(/^my.job.*\.zip$/);
    expect(content.includes("candidate.xml")).toBe(true);
  });
});
