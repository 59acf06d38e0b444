import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeWithSandbox } from "../sandbox/support.ts";
import { entryScript, unzipped, zipOf } from "../support/entries.ts";
import { scratch } from "../support/scratch.ts";
import {
  type App,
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

const drop = (page: Page, name: string, content: string | Buffer) =>
  page
    .locator("input[type=file][multiple]")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const verdict = (page: Page, text: string) =>
  card(page, "Submit your agent").getByText(text, { exact: true }).waitFor();

function wholeClass(app: App) {
  test("from the roster to the grades, with the server killed on the way", { timeout: 600_000 }, async () => {
    const page = await app.openAsOrganiser("/");
    // Counts what a person would have to click: each field that is filled in, and each real click.
    await page.evaluate(`window.clicks = 0; for (const type of ["click", "input"])
      addEventListener(type, ({ target }) => { if (type === "click" ? !target.download : true) clicks++; }, true)`);
    await follow(page, "Competitions");
    await follow(page, "New competition");
    await field(page, "Name").fill(hostile("Course"));
    await number(page, "Teams in the final").fill("2");
    await number(page, "Deadline").fill("6");
    for (const title of ["Practice scenarios", "Qualifier’s scenarios"]) {
      await number(card(page, title), "How many").fill("1");
      await press(card(page, title), "Generate");
      await card(page, title)
        .getByText(/^1 scenario\./)
        .waitFor();
    }
    await expectAccessible(page);
    await press(page, "Make the competition");
    await card(page, "Import a roster").waitFor();
    await drop(page, "class.csv", "Team;Email\r\nFolder;f@x.org\r\nZip;\r\nBroken;\r\nLate;\r\nAbsent;\r\n");
    const sheet = await downloaded(page, () => press(page, "Invitation links"));
    const links = parse(sheet.content, { bom: true, columns: true }).map(({ link }) => link);
    const [{ id }] = await app.api("/competitions");
    const change = (body: object) => app.api(`/competitions/${id}`, body, "PUT");
    // The generated scenario has no seed, so a known one decides the ranking.
    await change({
      qualifier: ["laptop"],
      houseAgents: ["hardliner"],
      rules: { rounds: 6, turnLimit: 60, rotateSeats: false },
    });

    const team = await app.open(links[0]);
    const kit = unzipped((await downloaded(team, () => press(team, "TypeScript"))).content);
    expect(kit["my-agent/README.md"]).toMatch(/`agent\.ts`.*\(docs\/competitors\/client\.md\)/s);
    expect(kit["my-agent/docs/competitors/client.md"]).toContain("defineAgent");
    const venv = { "my-agent/env/pyvenv.cfg": "", "my-agent/env/large.bin": "x".repeat(21 * 2 ** 20) };
    const folder = scratch({ ...kit, ...venv, "my-agent/agent.ts": entryScript(0.9) });
    await team.locator("input[webkitdirectory]").setInputFiles(join(folder, "my-agent"));
    await verdict(team, "the entry");
    const signIn = async (link: string, name: string) => {
      await team.goto("about:blank");
      await team.goto(link);
      await team.getByRole("main").getByText(name, { exact: true }).first().waitFor();
    };
    await signIn(links[1], "Zip");
    await drop(team, "ours.zip", zipOf({ "ours/agent.ts": entryScript(0.5), "ours/README.md": "" }));
    await verdict(team, "the entry");
    await signIn(links[2], "Broken");
    await drop(team, "broken.ts", entryScript(0.5, 'throw new TypeError("not finished");'));
    await verdict(team, "failed");
    expect((await team.locator("pre").allInnerTexts()).filter((text) => text.includes("not finished"))).toHaveLength(1);
    await expectAccessible(team);

    await change({ deadline: "2020-01-01T00:00:00Z" });
    await signIn(links[3], "Late");
    await team.getByText("the deadline has passed").waitFor();
    const details = await app.openAsOrganiser("/competitors/late");
    await field(details, "Its own deadline").fill("2999-01-01T12:00");
    await press(details, "Save");
    await team.getByText(/^Entries close in/).waitFor();
    await drop(team, "late.ts", entryScript(0.1));
    await verdict(team, "the entry");
    await eventually(async () => (await cells(team, "Practice ladder")).map((row) => row[3])).toEqual(
      Array(4).fill("6"),
    );
    await eventually(async () => (await cells(team, "Practice sessions")).length).toBe(6);
    await eventually(async () => (await cells(page, "Teams")).map((row) => row[1])).toEqual([
      ...["working entry", "working entry", expect.stringMatching(/^no working entry.*not finished/s)],
      ...[expect.stringMatching(/^working entry/), "nothing sent"],
    ]);
    await expectAccessible(page);

    await follow(page, "Stages");
    await eventually(() => facts(card(page, "Next: the qualifier"))).toMatchObject({ Teams: "3", Sessions: "6" });
    await press(page, "Start the qualifier");
    await card(page, "Qualifier").waitFor();
    expect(await page.evaluate("clicks")).toBeLessThan(20);
    await app.restart();
    await press(page, "Start the final");
    await card(page, "Winners").waitFor();
    await press(page, "Publish");
    await press(page.getByRole("dialog"), "Publish");
    await card(page, "Final").getByText("published: standings").waitFor();
    await press(page, "Download");
    const grades = parse((await downloaded(page, () => press(page, "Standings for grading (CSV)"))).content, {
      columns: true,
    });
    expect(grades.map(({ rank, team, stage, sessions, remark }) => [rank, team, stage || remark, sessions])).toEqual([
      ["1", "Folder", "final", "2"],
      ["2", "Zip", "final", "2"],
      ["3", "Late", "qualifier", "4"],
      ["", "Absent", "no entry", "0"],
      ["", "Broken", "no entry", "0"],
    ]);

    await eventually(async () => (await cells(team, "Qualifier standings"))[2][1]).toBe("Late you");
    await team.getByText("the entries are frozen").waitFor();
    const visitor = details;
    await press(visitor, "Sign out");
    await follow(card(visitor, "Competitions"), hostile("Course"));
    expect(await card(visitor, "Winners").innerText()).toMatch(/First place\s+Folder\s+Second place\s+Zip/);
    await expectAccessible(visitor);
  });
}

describeApp("a whole class", wholeClass, describeWithSandbox);
