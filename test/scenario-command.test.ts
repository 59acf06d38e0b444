import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arena, arenaJson, arenaOutput } from "./support/cli.ts";
import { root } from "./support/needs.ts";
import { samples } from "./support/scenario-samples.ts";
import { scratch } from "./support/scratch.ts";

const words = (line) => ["scenario", ...line.split(" ")];
const close = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

test("list shows every built-in scenario, and so does the manual", async () => {
  const names = (await arenaJson(words("list"))).map(({ name }) => name);
  expect(names).toHaveLength(readdirSync(join(root, "scenarios")).length);
  expect(await arenaOutput(words("list"))).toMatch(/^laptop +3 +27 +buyer, seller$/m);
  const manual = readFileSync(join(root, "docs/reference/scenarios.md"), "utf8");
  for (const name of names) expect(manual).toContain(`| \`${name}\` |`);
});

test("the manual's scenario loads without a warning", async () => {
  const [, example] = /```yaml\n(version: 1.*?)```/s.exec(
    readFileSync(join(root, "docs/reference/scenarios.md"), "utf8"),
  );
  const { stdout, stderr } = await arena(words("inspect bike.yaml"), { cwd: scratch({ "bike.yaml": example }) });
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^Nash /m);
});

test("inspect gives the analysis, and the utilities of bids in the order of the profiles", async () => {
  const bid = { laptop: "Apple", harddisk: "60 GB", monitor: "23 inch" };
  const cwd = scratch({ "bids.jsonl": `\ufeff${JSON.stringify(bid)}\r\n\r\n` });
  const result = await arenaJson(
    words("inspect --scenario laptop --profile seller --profile buyer --bids bids.jsonl"),
    { cwd },
  );
  expect(result).toMatchObject({
    outcomes: "27",
    profiles: [{ name: "seller", reservation: 0, discount: 1 }, { name: "buyer" }],
    bids: [{ bid, utilities: close([0.36, 0.696]), welfare: expect.closeTo(1.056, 9) }],
    exact: true,
    nash: { bid: { laptop: "HP", harddisk: "120 GB", monitor: "17 inch" }, utilities: close([0.788, 0.7235]) },
  });
  expect(result.pareto).toContainEqual(result.nash);
  expect(await arenaOutput(words("inspect laptop"))).toMatch(/^Nash +0.72\d +0.788 +HP, 120 GB, 17 inch$/m);
});

test("with one profile there is no analysis, and warnings stay out of the JSON", async () => {
  const cwd = scratch({ ...samples.genius, "guest.xml": samples.genius["guest.xml"].replace('"1.0"', '"0"') });
  const { stdout, stderr } = await arena(words("inspect --domain bar.xml --profile guest.xml --json"), { cwd });
  expect(Object.keys(JSON.parse(stdout))).toEqual(["name", "description", "issues", "outcomes", "profiles", "bids"]);
  expect(stderr).toMatch(/^warning: guest.xml, line 14: [^\n]*$/);
});

test("convert keeps the frontier through every format, and replaces files only when told to", async () => {
  const cwd = scratch();
  await arenaOutput(words("convert laptop --format genius --to xml"), { cwd });
  await arenaOutput(words("convert xml --format geniusweb --to web"), { cwd });
  expect(await arenaOutput(words("convert web --format native --to back.json"), { cwd })).toBe("back.json");
  const frontier = async (name) =>
    (await arenaJson(words(`inspect ${name}`), { cwd })).pareto.map(({ utilities }) => utilities);
  expect(await frontier("back.json")).toEqual((await frontier("laptop")).map(close));

  const again = words("convert holiday --format native --to back.json");
  expect(await arena(again, { cwd })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("--force") });
  const name = () => JSON.parse(readFileSync(join(cwd, "back.json"), "utf8")).name;
  expect(name()).toBe("web");
  await arenaOutput([...again, "--force"], { cwd });
  expect(name()).toBe("holiday");
});

test("generate follows its flags, and each scenario records how to make it again", async () => {
  const cwd = scratch();
  const flags =
    "--seed 7 --count 2 --parties 3 --issues 4 --values 3..5 --opposition 0.5 --reservation 0.1..0.2 --discount 0.9";
  const made = await arenaJson(words(`generate ${flags} --to set`), { cwd });
  expect(made.map(({ seed }) => seed)).toEqual([7, 8]);
  const { issues, profiles, opposition, description } = await arenaJson(words(`inspect ${made[1].path}`), { cwd });
  expect(issues).toHaveLength(4);
  expect(profiles.map(({ discount, reservation }) => [discount, reservation >= 0.1 && reservation <= 0.2])).toEqual(
    Array(3).fill([0.9, true]),
  );
  expect(opposition).toBeCloseTo(0.5, 1);
  const again = await arenaOutput(description.replace("Made by arena ", "").split(" "));
  expect(`${again}\n`).toBe(readFileSync(join(cwd, made[1].path), "utf8"));
});

test.each([
  ["inspect", "give one scenario"],
  ["inspect --profile buyer", "--profile needs a --domain"],
  ["inspect laptop --bids bids.jsonl", 'bids.jsonl, line 2: issue "laptop" takes one of "Dell"'],
  ["convert strawberries --format geniusweb --to out", 'cannot express profile "grower": it has a discount'],
  ["convert laptop --format genius", "give a folder for them with --to"],
  ["convert laptop --format genius --to bids.jsonl", "cannot write bids.jsonl"],
  ["generate --seed 9007199254740991 --count 3 --to out", "--seed must be at most 9007199254740989"],
  ["generate --values 6..3 --to out", "give the smaller number first"],
])("%s is bad input, and writes nothing", async (line, message) => {
  const cwd = scratch({ "bids.jsonl": '\n{"laptop": "Asus", "harddisk": "60 GB", "monitor": "23 inch"}' });
  expect(await arena(words(line), { cwd })).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("generate --league makes a scenario of that kind, and records the league", async () => {
  const args = ["scenario", "generate", "--league", "anl2026", "--seed", "3", "--issues", "2"];
  const { description, issues } = await arenaJson(args);
  expect(description).toBe("Made by arena scenario generate --seed 3 --league anl2026 --issues 2");
  expect(issues.map(({ values }) => values.length >= 5 && values.length <= 10)).toEqual([true, true]);
  expect(await arena([...args, "--parties", "3"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("two parties"),
  });
});
