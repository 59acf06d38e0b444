import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSessions } from "../../dist/index.js";
import { arenaJson } from "../support/cli.ts";
import { nonEmpty } from "../support/lists.ts";
import { root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const page = readFileSync(join(root, "docs/competitors/tutorial.md"), "utf8");
const snippets = Object.fromEntries(
  [...page.matchAll(/^`([\w-]+\.ts)`:\n\n```ts\n(.*?)```/gms)].map(([, name, code]) => [name, code]),
);
const commands = page.match(/^arena (?:session|tournament|tune) .*$/gm);
const tunes = (command: string) => command.startsWith("arena tune");

test("the tutorial's snippets are the files in agents/tutorial, and a command runs each", () => {
  const folder = join(root, "agents/tutorial");
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(snippets).toEqual(Object.fromEntries(files));
  expect(page.match(/```ts/g)).toHaveLength(files.length);
  for (const [name] of nonEmpty(files)) expect(commands.join("\n")).toContain(name);
});

test.each(nonEmpty(commands.filter(tunes)))("%s", async (command) => {
  const { candidates, cases } = await arenaJson(command.split(" ").slice(1), { cwd: scratch(snippets) });
  expect(candidates.map(({ violations }) => violations)).toEqual(Array(11).fill(0));
  expect(cases.separate).toBe(true);
});

test.each(commands.filter((command) => !tunes(command)))("%s", async (command) => {
  const cwd = scratch(snippets);
  const args = [...command.split(" ").slice(1), "--seed", "1", "--jobs", "1", "--out", "run"];
  const printed = await arenaJson(args, { cwd });
  const results = args[0] === "session" ? [printed] : [...readSessions(join(cwd, "run"))];
  expect(results.filter(({ ending }) => ending !== "agreement" && ending !== "deadline")).toEqual([]);
  expect(results.map(({ ending }) => ending)).toContain("agreement");
});
