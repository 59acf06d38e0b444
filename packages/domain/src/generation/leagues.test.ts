import { expect, test } from "vitest";
import { analyse, briefingFor, everyUtility, generateScenario, outcomeCount, SCENARIO_LEAGUES } from "../index.ts";

const drawn = (league, count = 40) => Array.from({ length: count }, (_, seed) => generateScenario({ league, seed }));
const profilesOf = ({ profiles }) => profiles.map(({ profile }) => profile);

function expectWithin(value, min, max) {
  expect(value).toBeGreaterThanOrEqual(min);
  expect(value).toBeLessThanOrEqual(max);
}

test.each(SCENARIO_LEAGUES)("%s has two undiscounted profiles from 0 to 1, and repeats with its seed", (league) => {
  const scenarios = drawn(league, 10);
  expect(drawn(league, 10)).toEqual(scenarios);
  for (const scenario of scenarios) {
    expect(scenario.profiles).toHaveLength(2);
    for (const profile of profilesOf(scenario)) {
      const utilities = everyUtility(scenario.domain, profile).sort();
      expect([utilities[0], utilities.at(-1), profile.discount]).toEqual([0, expect.closeTo(1, 9), 1]);
    }
  }
});

test.each(["anl2022", "anl2023"])("%s has 200 to 10,000 outcomes and no reservation values", (league) => {
  for (const scenario of drawn(league, 200)) {
    expectWithin(Number(outcomeCount(scenario.domain)), 200, 10_000);
    expectWithin(scenario.domain.issues.length, 4, 10);
    expect(profilesOf(scenario).map(({ reservation }) => reservation)).toEqual([0, 0]);
  }
});

test("anl2024 has about 1,000 outcomes, mostly one issue, and reservation values below the Nash point", () => {
  const scenarios = drawn("anl2024", 100);
  const shares = scenarios.flatMap((scenario) => {
    const { domain } = scenario;
    const [least, most] = domain.issues.length === 1 ? [900, 1100] : [9 ** 3, 11 ** 3];
    expectWithin(Number(outcomeCount(domain)), least, most);
    const profiles = profilesOf(scenario);
    const { nash } = analyse(
      domain,
      profiles.map((profile) => ({ ...profile, reservation: 0 })),
    );
    return profiles.map(({ reservation }, party) => reservation / nash.utilities[party]);
  });
  // The bounds are four standard deviations from the expected 80 scenarios and the expected mean of a half.
  expectWithin(scenarios.filter(({ domain }) => domain.issues.length === 1).length, 64, 96);
  expectWithin(shares.reduce((a, b) => a + b) / shares.length, 0.41, 0.59);
  expect(Math.max(...shares)).toBeLessThan(1);
});

test("in anl2026, the parties rank each issue's values in opposite orders", () => {
  for (const scenario of drawn("anl2026")) {
    expectWithin(scenario.domain.issues.length, 1, 4);
    const [first, second] = profilesOf(scenario);
    for (const [issue, { scores }] of first.evaluators.entries()) {
      expectWithin(scores.length, 5, 10);
      const order = (list) => [...list.keys()].sort((a, b) => list[a] - list[b]);
      expect(order(second.evaluators[issue].scores)).toEqual(order(scores).reverse());
    }
  }
});

test("han2026 tells each person a role and a story that fit the profile", () => {
  for (const scenario of drawn("han2026")) {
    for (const [party, side] of ["upstairs", "downstairs"].entries()) {
      const { evaluators } = scenario.profiles[party].profile;
      const weights = evaluators.map(({ weight }) => weight);
      const heaviest = weights.indexOf(Math.max(...weights));
      const { name, values } = scenario.domain.issues[heaviest];
      expect(briefingFor(scenario, scenario.profiles[party])).toEqual({
        story: expect.stringContaining("how many"),
        role: `the ${side} neighbour`,
        instructions: expect.stringContaining(`most about the ${name}`),
      });
      expect(values[evaluators[heaviest].scores.indexOf(0)]).toContain(`0 ${side}`);
    }
  }
});

test("a person is not told the seed in a generated scenario's description", () => {
  const scenario = { ...generateScenario({ seed: 7 }), description: "Made by arena scenario generate --seed 7" };
  expect(briefingFor(scenario, scenario.profiles[1])).toEqual({ story: null, role: "party2", instructions: null });
});

test("sizes, reservation values and discounts override the league's", () => {
  const scenario = generateScenario({ league: "anl2024", issues: 2, values: 3, reservation: 0.1, discount: 0.9 });
  expect(scenario.domain.issues.map(({ values }) => values.length)).toEqual([3, 3]);
  expect(profilesOf(scenario)).toMatchObject(Array(2).fill({ reservation: 0.1, discount: 0.9 }));
});

test.each([
  [{ league: "anl2025" }, "league must be one of anl2022"],
  [{ league: "anl2024", parties: 3 }, "has two parties, not 3"],
  [{ league: "anl2024", opposition: 0.3 }, "leave out the opposition"],
])("%j is refused", (options, message) => {
  expect(() => generateScenario(options)).toThrow(message);
});
