import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bidByName, outcomeCount, utilityOf } from "../../packages/domain/src/index.ts";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { writeScenario } from "../../packages/scenario-files/src/write.ts";
import { InputError } from "../../packages/text/src/errors.ts";
import { nonEmpty } from "../support/lists.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";
import { readWritten } from "../support/scenario-reading.ts";

const templates = join(corpus, "genius/etc/templates");

function cases(path) {
  const lines = readFileSync(join(corpus, path), "utf8").trim().split("\n");
  expect(lines.length).toBeGreaterThan(10);
  return lines.map((line) => JSON.parse(line));
}

function load(folder, { domain, profile }, warn = () => {}) {
  return loadScenario({ domain: join(folder, domain), profiles: [join(folder, profile)] }, warn);
}

function expectSamples({ domain, profiles: [{ profile }] }, expected) {
  expect(profile.reservation, expected.profile).toBeCloseTo(expected.reservation ?? 0, 9);
  expect(profile.discount, expected.profile).toBeCloseTo(expected.discount, 9);
  for (const { bid, utility } of nonEmpty(expected.samples)) {
    expect(utilityOf(profile, bidByName(domain, bid)), expected.profile).toBeCloseTo(utility, 9);
  }
}

describeWithCorpus("scenario files of other tools", () => {
  test("Genius profiles give Genius's utilities, with a warning for each likely mistake", () => {
    for (const expected of cases("genius-expected/utilities.jsonl")) {
      const warnings = [];
      const scenario = load(templates, expected, (message) => warnings.push(message));
      expectSamples(scenario, expected);
      expect(String(outcomeCount(scenario.domain)), expected.profile).toBe(expected.outcomes);
      const { profile, uncertainty } = scenario.profiles[0];
      expect(uncertainty ? "uncertain" : profile.kind).toBe(expected.kind);
      if (expected.uncertainty) {
        const { comparisons, elicitationCost, fixedSeed, experimental } = expected.uncertainty;
        expect(uncertainty).toEqual({
          rankingSize: comparisons,
          elicitationCost,
          fixedSeed,
          revealUtility: experimental,
        });
      }
      if (expected.notes?.includes("duplicate-value")) expect(warnings).toEqual([expect.stringMatching(/repeats/)]);
      const aboutWeights = warnings.filter((message) => /weights sum/.test(message));
      expect(aboutWeights.length, expected.profile).toBe(expected.notes?.includes("weights-do-not-sum-to-1") ? 1 : 0);
    }
  });

  test("what Genius refuses gets its file, line and cause, unless its meaning is beyond doubt", () => {
    for (const refused of cases("genius-expected/refused.jsonl")) {
      if (refused.stage === "load-domain" && refused.domain.startsWith("web_service")) {
        const { profile } = load(templates, refused).profiles[0];
        expect(utilityOf(profile, [500])).toBeCloseTo(refused.profile.endsWith("A.xml") ? 0.75 : 0.25, 12);
        continue;
      }
      const attempt = () => load(templates, refused);
      expect(attempt, refused.profile).toThrow(InputError);
      expect(attempt).toThrow(/\.xml, line \d+: /);
      const [, issue, value] = /objective (.*):the value (.*) has no evaluation/.exec(refused.reason) ?? [];
      if (issue) expect(attempt).toThrow(`issue "${issue}" has no evaluation for the value "${value}"`);
    }
  });

  test("converting there and back keeps the utilities, and only GeniusWeb refuses a Genius profile", () => {
    const sources = [
      ...cases("genius-expected/utilities.jsonl").map((expected) => [templates, expected]),
      ...cases("negmas/expected.jsonl").map((expected) => [join(corpus, "negmas"), expected]),
    ];
    let inGeniusWeb = 0;
    for (const [folder, expected] of sources) {
      const scenario = load(folder, expected);
      for (const format of ["native-json", "genius", "geniusweb"]) {
        let files = [];
        try {
          files = writeScenario(scenario, format);
        } catch (error) {
          const mayRefuse = format === "geniusweb" || (format === "genius" && folder !== templates);
          if (mayRefuse && /cannot express/.test(error.message)) continue;
          throw new Error(`${expected.profile}: ${error.message}`);
        }
        expectSamples(readWritten(files).scenario, expected);
        if (format === "geniusweb") inGeniusWeb++;
      }
    }
    expect(inGeniusWeb).toBeGreaterThan(sources.length / 4);
  });

  test("NegMAS profiles give NegMAS's utilities", () => {
    for (const expected of cases("negmas/expected.jsonl")) {
      expectSamples(load(join(corpus, "negmas"), expected), expected);
    }
  });

  test("GeniusWeb folders give the utilities of their published frontiers", () => {
    const folders = readdirSync(join(corpus, "geniusweb")).filter((name) => name.startsWith("domain"));
    expect(folders.length).toBeGreaterThan(0);
    for (const name of folders) {
      const folder = join(corpus, "geniusweb", name);
      const { domain, profiles } = loadScenario({ scenario: folder }, expect.unreachable);
      const specials = JSON.parse(readFileSync(join(folder, "specials.json"), "utf8"));
      expect(Number(outcomeCount(domain))).toBe(specials.size);
      for (const { bid, utility } of nonEmpty(specials.pareto_front)) {
        const utilities = profiles.map(({ profile }) => utilityOf(profile, bidByName(domain, bid)));
        expect(utilities).toEqual(utility.map((each) => expect.closeTo(each, 9)));
      }
    }
  });
});
