import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { analyse, createOutcomes, utilityOf } from "@arena/domain";
import { installedPath } from "@arena/system/installation";
import { describe, expect, test } from "vitest";
import { testOnPosix } from "../../../test/support/needs.ts";
import { edited } from "../../../test/support/scenario-reading.ts";
import { geniusDomain, geniusProfile, geniusWebProfile, nativeYaml } from "../../../test/support/scenario-samples.ts";
import { scratch } from "../../../test/support/scratch.ts";
import { checkScenario } from "./check.ts";
import { builtInScenario, builtInScenarioNames, loadScenario } from "./load.ts";

const names = (source, warn = expect.unreachable) => loadScenario(source, warn).profiles.map(({ name }) => name);
const broken = edited(geniusProfile, ' evaluation="4"', "");

testOnPosix("a folder is searched by content, in natural order, and other files are ignored", () => {
  const folder = scratch({
    "zz.txt": geniusDomain,
    "p10.xml": geniusProfile,
    "p2.XML": geniusProfile,
    "p2.xml.bak": geniusProfile,
    "._p2.xml": Buffer.from([0, 5, 22, 7]),
    "pareto.xml": "0.5, 0.5\n",
    "log.xml": "<Tournament><cut",
    "match.xml": "<negotiation_template><agent/></negotiation_template>",
    "notes.json": "{ broken",
    "odd.json": '{"type": {"toString": 1}, "issues": 1}',
    "README.md": `Open issues: none\n\n${geniusProfile}`,
    "old/p3.xml": geniusProfile,
  });
  symlinkSync("nowhere", join(folder, "link.xml"));
  const scenario = loadScenario({ scenario: folder }, expect.unreachable);
  expect(scenario.profiles.map(({ name, file }) => [name, file])).toEqual([
    ["p2", join(folder, "p2.XML")],
    ["p10", join(folder, "p10.xml")],
  ]);
  expect(names({ scenario: folder, profiles: ["p10", "p2.XML", "p10"] })).toEqual(["p10", "p2", "p10-2"]);
});

test("a folder with several domains lists them, and each can be chosen", () => {
  const folder = scratch({
    "A-domain.xml": geniusDomain,
    "A-1.xml": geniusProfile,
    "B-domain.xml": geniusDomain,
    "B-1.xml": geniusProfile,
  });
  expect(() => names({ scenario: folder })).toThrow(
    /holds 2 domains.*--scenario \S+A-domain.xml {2}\(with "A-1"\).*B-domain.xml.*--domain FILE/s,
  );
  expect(names({ scenario: join(folder, "B-domain.xml") })).toEqual(["B-1"]);
});

test("among several domains, a profile goes with the one that it fits, whatever its name", () => {
  const other = (text) => edited(text, /(<item [^>]*value=")/g, "$1other ");
  const folder = scratch({
    "bike.xml": geniusDomain,
    "sofa.xml": other(geniusDomain),
    "seller.xml": geniusProfile,
    "owner.xml": geniusProfile,
    "buyer.xml": other(geniusProfile),
  });
  expect(names({ scenario: join(folder, "bike.xml") })).toEqual(["owner", "seller"]);
  expect(names({ scenario: join(folder, "sofa.xml") })).toEqual(["buyer"]);
});

test("a broken domain keeps its own profiles, and takes no broken one from another domain", () => {
  const folder = scratch({
    "A-domain.xml": geniusDomain,
    "A-1.xml": broken,
    "B-domain.xml": geniusDomain.slice(0, -30),
    "B-1.xml": geniusProfile,
  });
  expect(() => names({ scenario: folder })).toThrow(/A-domain.xml {2}\(with "A-1"\).*B-domain.xml {2}\(with "B-1"\)/s);
});

test("NegMAS profiles are seated as NegMAS sorts their files", () => {
  const profile = "type: AffineUtilityFunction\nweights: [0.1]";
  const folder = scratch({
    "d.yml": "type: DiscreteCartesianOutcomeSpace\nissues: [{name: n, type: ContiguousIssue, values: [0, 10]}]",
    ...Object.fromEntries(["p2", "p10", "Seller"].map((name) => [`${name}.yml`, profile])),
  });
  expect(names({ scenario: folder })).toEqual(["Seller", "p10", "p2"]);
});

test("a broken profile in a folder is an error, unless two valid ones remain", () => {
  const files = { "d.xml": geniusDomain, "a.xml": geniusProfile, "b.xml": broken };
  expect(() => names({ scenario: scratch(files) })).toThrow(/b\.xml, line 5/);
  const folder = scratch({ ...files, "c.xml": geniusProfile });
  const warnings = [];
  expect(names({ scenario: folder }, (message) => warnings.push(message))).toEqual(["a", "c"]);
  expect(warnings).toEqual([expect.stringMatching(/^left out a profile: .*b\.xml, line 5/)]);
  expect(() => names({ scenario: folder, profiles: ["a", "b"] })).toThrow(/b\.xml, line 5/);
});

test("the error for what is not a scenario says what to give", () => {
  const folder = scratch({
    "d.xml": geniusDomain,
    "p.xml": geniusProfile,
    "p.json": geniusWebProfile,
    "empty.xml": "",
    "sets/one/s.yaml": nativeYaml,
    "cut/s.yaml": `${nativeYaml}  - [`,
  });
  mkdirSync(join(folder, "none"));
  const at = (name) => join(folder, name);
  for (const [source, message] of [
    [{ scenario: "lapto" }, /built-in scenarios are .*laptop/],
    [{ scenario: "laptop", profiles: ["shop"] }, 'no profile "shop"; its profiles are "buyer", "seller"'],
    [{ scenario: at("none") }, "there is no domain in this folder"],
    [{ scenario: at("sets") }, 'one of the folders in it: "one"'],
    [{ scenario: at("cut") }, "s.yaml, line 18: the syntax is wrong"],
    [{ scenario: at("p.xml") }, "this is one profile"],
    [{ domain: at("p.xml"), profiles: [] }, "this is a profile, not a domain"],
    [{ domain: at("d.xml"), profiles: [at("d.xml")] }, "this is a domain, not a profile"],
    [{ domain: at("d.xml"), profiles: [at("p.json")] }, "a GeniusWeb profile does not go with the Genius domain"],
    [{ domain: at("d.xml"), profiles: [at("empty.xml")] }, "the file is empty"],
    [{ domain: at("d.xml"), profiles: [at("q.xml")] }, "q.xml: there is no such file"],
    [{ domain: folder, profiles: [] }, "this is a folder"],
  ]) {
    expect(() => names(source)).toThrow(message);
  }
});

test("a built-in name is never a path", () => {
  expect(builtInScenario("../scenarios/laptop")).toBeNull();
});

describe.each(builtInScenarioNames())("the built-in scenario %s", (name) => {
  test("loads without a warning, stays from 0 to 1, and has a deal that all prefer to none", () => {
    const scenario = loadScenario({ scenario: installedPath("scenarios", `${name}.yaml`) }, expect.unreachable);
    expect(checkScenario(scenario)).toEqual(scenario);
    expect(scenario.name).toBe(name);
    const profiles = scenario.profiles.map(({ profile }) => profile);
    const { nash } = analyse(scenario.domain, profiles);
    for (const [party, profile] of profiles.entries()) {
      const outcomes = createOutcomes(scenario.domain, profile);
      expect(utilityOf(profile, outcomes.best())).toBeCloseTo(1, 9);
      expect(utilityOf(profile, outcomes.worst())).toBeGreaterThanOrEqual(0);
      expect(nash.utilities[party]).toBeGreaterThan(profile.reservation);
    }
  });
});
