import { readFileSync } from "node:fs";
import { installedPath } from "@arena/system/installation";
import { expect, test } from "vitest";
import { scenarioBatch } from "./scenario-batch.ts";

test("a batch names each file that gives no scenario, and keeps the others", () => {
  const laptop = readFileSync(installedPath("scenarios/laptop.yaml"), "utf8");
  const files = Object.entries({
    "set/laptop.yaml": laptop,
    "set/notes.txt": "for the final",
    "set/empty.yaml": "",
    "set/other.json": '{"title": 1}',
    "set/tabs.yaml": laptop.replace(/^ {2}/gm, "\t"),
    "lone/buyer.xml": "<utility_space><objective/></utility_space>",
  }).map(([name, text]) => ({ name, base64: Buffer.from(text).toString("base64") }));
  const { drafts, problems } = scenarioBatch({ files }, 1);
  expect(drafts.map(({ scenario }) => scenario.name)).toEqual(["laptop"]);
  expect(problems).toEqual([
    "left out: the profiles in lone/ have no domain",
    "left out: set/empty.yaml is empty",
    "left out: set/other.json is no scenario",
    expect.stringMatching(/^left out: set\/tabs\.yaml, line/),
  ]);
});
