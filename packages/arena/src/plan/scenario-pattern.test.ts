import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadScenario } from "@arena/scenario-files/load";
import { installedPath } from "@arena/system/installation";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { planFromFile } from "./files/from-file.ts";
import { planSession, planTournament } from "./planner.ts";

const laptop = readFileSync(installedPath("scenarios/laptop.yaml"), "utf8");
const named = (name: string) => laptop.replace(/^name: laptop/m, `name: ${name}`);
const FILES = {
  "set/s10.yaml": named("ten"),
  "set/s2.yaml": named("two"),
  "set/s2.yaml.bak": named("backup"),
  "set/sub/only.yaml": named("inner"),
  "set/runs/notes.txt": "",
  "set/cup.yaml": 'scenarios: ["s*.yaml"]\nagents: [linear, boulware]',
  "years/2011/a.yaml": named("old"),
  "years/2012/a.yaml": named("first"),
  "years/2012/b.yaml": named("second"),
  "odd/a*.yaml": named("star"),
  "odd/ab.yaml": named("other"),
};
const agents = ["linear", "boulware"];

function planned(pattern: string, resolver = {}) {
  const warnings: string[] = [];
  const scenarios = [join(scratch(FILES), pattern)];
  const plan = planTournament([{ scenarios, agents }], { warn: (text) => warnings.push(text), ...resolver });
  return { names: plan.scenarios.map(({ name }) => name), warnings };
}

test.each([
  ["set/s*.yaml", ["two", "ten"]],
  ["set/*1*", ["ten"]],
  ["*/sub/", ["inner"]],
  ["s*t/*/*", ["inner"]],
  ["years/*", ["old", "first", "second"]],
  ["odd/a*.yaml", ["star"]],
])("%s names %j", (pattern, names) => {
  expect(planned(pattern)).toEqual({ names, warnings: [] });
});

test("other files are passed over, and other folders with a warning", () => {
  expect(planned("set/*")).toEqual({ names: ["two", "ten", "inner"], warnings: [expect.stringContaining("passes")] });
});

test("a pattern in a tournament file starts from the file's folder", () => {
  const { plan } = planFromFile(join(scratch(FILES), "set/cup.yaml"), { flags: {}, map: new Map(), warn() {} });
  expect(plan.scenarios.map(({ name }) => name)).toEqual(["two", "ten"]);
});

test("a pattern is refused when it matches nothing, in a session, and under a server's own library", () => {
  expect(() => planned("set/s2*2.yaml")).toThrow("matches no scenario");
  expect(() => planned("set/r*")).toThrow("a level deeper");
  expect(() => planSession({ scenario: "set/*", agents }, { warn() {} })).toThrow("only tournament and compare");
  expect(() => planned("set/*", { loadScenario })).toThrow("there is no scenario");
});
