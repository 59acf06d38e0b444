import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyse, bidByName, discounted, measure, outcomeCount, utilityOf } from "../../packages/domain/src/index.ts";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { nonEmpty } from "../support/lists.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";

const templates = join(corpus, "genius/etc/templates");

function load(folder, domain, profiles) {
  const scenario = loadScenario(
    { domain: join(folder, domain), profiles: profiles.map((file) => join(folder, file)) },
    () => {},
  );
  return { domain: scenario.domain, profiles: scenario.profiles.map(({ profile }) => profile) };
}

function expectSameVectors(points, expected) {
  const same = (a, b) => a.every((utility, party) => Math.abs(utility - b[party]) < 1e-9);
  expect(expected.filter((vector) => !points.some(({ utilities }) => same(utilities, vector)))).toEqual([]);
  expect(points.filter(({ utilities }) => !expected.some((vector) => same(utilities, vector)))).toEqual([]);
}

function expectMeasures({ paretoDistance, nashDistance, welfare }, expected) {
  expect(paretoDistance).toBeCloseTo(expected.distPareto, 9);
  expect(nashDistance).toEqual(expected.distNash === null ? null : expect.closeTo(expected.distNash, 9));
  expect(welfare).toBeCloseTo(expected.socialWelfare, 9);
}

describeWithCorpus("the analysis of Genius scenarios matches brute force", () => {
  const lines = readFileSync(join(corpus, "genius-expected/analysis.jsonl"), "utf8").trim().split("\n");
  for (const line of lines.map((text) => JSON.parse(text))) {
    test(`${line.profiles.join(", ")} at time ${line.time}`, () => {
      const { domain, profiles } = load(templates, line.domain, line.profiles);
      const analysis = analyse(domain, profiles);
      const { exact, pareto, nashPoints } = analysis;
      const atTime = ({ utilities }) => ({
        utilities: utilities.map((utility, party) => discounted(utility, profiles[party].discount, line.time)),
      });
      expect([String(outcomeCount(domain)), exact, pareto.length]).toEqual([line.outcomes, true, line.paretoPoints]);
      if (line.pareto) expectSameVectors(pareto.map(atTime), line.pareto);
      expectSameVectors(nashPoints.map(atTime), line.nashPoints);

      const measured = (utilityFor) =>
        measure(
          analysis,
          profiles,
          profiles.map((profile) => discounted(utilityFor(profile), profile.discount, line.time)),
          line.time,
        );
      for (const expected of nonEmpty(line.bids)) {
        expectMeasures(
          measured((profile) => utilityOf(profile, bidByName(domain, expected.bid))),
          expected,
        );
      }
      expectMeasures(
        measured((profile) => profile.reservation),
        line.noAgreement,
      );
    });
  }
});

describeWithCorpus("the analysis of GeniusWeb scenarios matches their published points", () => {
  test.each(nonEmpty(readdirSync(join(corpus, "geniusweb")).filter((name) => name.startsWith("domain"))))(
    "%s",
    (name) => {
      const folder = join(corpus, "geniusweb", name);
      const published = JSON.parse(readFileSync(join(folder, "specials.json"), "utf8"));
      const { domain, profiles } = load(folder, `${name}.json`, ["profileA.json", "profileB.json"]);
      const { exact, pareto, nash } = analyse(domain, profiles);
      expect(exact).toBe(true);
      expectSameVectors(
        pareto,
        published.pareto_front.map(({ utility }) => utility),
      );
      expectSameVectors([nash], [published.nash.utility]);
    },
  );
});
