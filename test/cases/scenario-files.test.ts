// Small scenario files of the kinds that users bring, through the built command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { scenariosMatching } from "../../packages/scenario-files/src/pattern.ts";
import { arena, arenaJson } from "../support/cli.ts";
import { root } from "../support/needs.ts";
import { read } from "../support/scenario-reading.ts";
import { scratch } from "../support/scratch.ts";

const input = (...path) => join(root, "test/cases/inputs", ...path);

/** The inspection of a case, with the utilities of these bids to the named profile. */
async function inspect(name, profile, bids) {
  const file = join(scratch({ "bids.json": JSON.stringify(bids) }), "bids.json");
  const found = await arenaJson(["scenario", "inspect", "--scenario", ".", "--bids", file], { cwd: input(name) });
  const party = found.profiles.findIndex((each) => each.name === profile);
  return { ...found, profile: found.profiles[party], utilities: found.bids.map(({ utilities }) => utilities[party]) };
}

const DRINKS = ["tea", "juice", "nothing"].map((drink) => ({ drink }));

test("a negative evaluation is divided by the highest, as in Genius", async () => {
  expect((await inspect("genius-negative-evaluation", "host", DRINKS)).utilities).toEqual([1, 0.5, -0.25]);
});

test("one comparison gives a ranking of the worst and the best bid", async () => {
  const { profiles, profile } = await inspect("genius-one-comparison", "host", DRINKS);
  expect([profiles.length, profile.uncertainty.rankingSize]).toEqual([2, 2]);
});

test("an issue with its type given twice is discrete", async () => {
  const { issues } = await inspect("genius-repeated-type", "host", DRINKS);
  expect(issues).toEqual([{ name: "drink", kind: "discrete", values: ["tea", "juice", "nothing"] }]);
});

test("a sum of groups pays for the listed combinations only", async () => {
  const bids = ["tea park", "juice beach", "tea beach", "juice park"]
    .map((bid) => bid.split(" "))
    .map(([drink, place]) => ({ drink, place }));
  expect((await inspect("geniusweb-sum-of-groups", "host", bids)).utilities).toEqual([0.9, 1, 0.2, 0]);
});

test("a NegoLog folder loads", async () => {
  const found = await inspect("negolog-folder", "profileA", [{ drink: "tea", place: "park" }]);
  expect(found).toMatchObject({
    issues: { length: 2 },
    outcomes: "4",
    utilities: [0.875],
    profile: { reservation: 0.1 },
  });
});

test.each([
  ["geniusweb-partial-ordering", /DefaultPartialOrdering.*add uncertainty/],
  ["negmas-multi-deal", /multi-deal scenario \(ANL 2025\).*does not play/],
])("%s is refused by name, with the way forward", async (name, message) => {
  const { exitCode, stderr } = await arena(["scenario", "inspect", "--scenario", "."], { cwd: input(name) });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toContain("--domain");
});

test("a multi-deal scenario is also named as a file, in a pattern and in an upload", () => {
  const center = input("negmas-multi-deal", "center.yml");
  expect(() => loadScenario({ scenario: center }, () => {})).toThrow("multi-deal");
  expect(() => scenariosMatching(input("negmas-multi-*"), () => {})).toThrow("multi-deal");
  const edge = readFileSync(input("negmas-multi-deal", "edges/guest.yml"));
  expect(() => read({ "center.yml": readFileSync(center), "edges/guest.yml": edge })).toThrow("multi-deal");
});

test("macOS's copies are passed over with a warning", async () => {
  const args = "tournament --scenario . --agent boulware --agent linear --dry-run --json".split(" ");
  const { stdout, stderr } = await arena(args, { cwd: input("finder-copies") });
  expect(JSON.parse(stdout).sessions).toBe(2);
  expect(stderr).toContain('"guest 2.xml", "host 2.xml"');
});

const [picnic, host, guest] = ["picnic", "host", "guest"].map((name) =>
  readFileSync(input("finder-copies", `${name}.xml`)),
);
const namesWith = (files) =>
  read({ "picnic.xml": picnic, "host.xml": host, ...files }).scenario.profiles.map(({ name }) => name);

test.each(["host copy", "host copy 2", "host - Copy", "host - Copy (2)", "host (1)", "Copy of host"])(
  "so is %s.xml",
  (name) => {
    expect(namesWith({ "guest.xml": guest, [`${name}.xml`]: host })).toEqual(["guest", "host"]);
  },
);

test("so is a copy of the domain, also in a pattern", () => {
  expect(namesWith({ "guest.xml": guest, "picnic 2.xml": picnic })).toEqual(["guest", "host"]);
  const folder = scratch({ "picnic.xml": picnic, "picnic 2.xml": picnic });
  const warnings = [];
  expect(scenariosMatching(join(folder, "*"), (message) => warnings.push(message))).toEqual([
    join(folder, "picnic.xml"),
  ]);
  expect(warnings).toEqual([expect.stringContaining('"picnic 2.xml"')]);
});

test("profiles that are equal on purpose, edited or chosen by name still play", () => {
  expect(namesWith({ "guest.xml": guest, "host2.xml": host })).toEqual(["guest", "host", "host2"]);
  expect(namesWith({ "p 1.xml": guest, "p 2.xml": guest })).toEqual(["host", "p 1", "p 2"]);
  expect(namesWith({ "host 2.xml": host })).toEqual(["host", "host 2"]);
  expect(namesWith({ "guest.xml": guest, "host 2.xml": guest })).toEqual(["guest", "host", "host 2"]);
  const chosen = loadScenario({ scenario: input("finder-copies"), profiles: ["host 2", "host"] }, () => {});
  expect(chosen.profiles.map(({ name }) => name)).toEqual(["host 2", "host"]);
});

test("an empty file where a profile should be gets a warning", () => {
  const files = { "picnic.xml": picnic, "host.xml": host, "guest.xml": "" };
  const { warnings } = read(files);
  loadScenario({ scenario: scratch(files) }, (message) => warnings.push(message));
  expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/^passed over the empty file .*guest.xml$/)));
});
