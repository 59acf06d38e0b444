import * as made from "@arena/core/kit/check-scenarios";
import { generateScenario, outcomeCount } from "@arena/domain";
import { checkScenario } from "@arena/scenario-files/check";
import { expect, test } from "vitest";
import { checkScenarios } from "./check-scenarios.ts";

const practice = generateScenario({ seed: 5, name: "practice", issues: 3, values: 3 });
const secret = (scenario) => ({ ...scenario, name: "secret" });

test("a competition of small discrete scenarios checks nothing else", () => {
  const chosen = checkScenarios([practice], [secret(practice)], 2);
  expect(chosen.map(({ scenario }) => scenario.name)).toEqual(["practice", "practice"]);
});

test.each([2, 3])("for %i parties, each kind that only a secret scenario has gets a valid substitute", (parties) => {
  const large = generateScenario({ seed: 6, issues: 8, values: 6 });
  const secrets = [large, made.uncertainScenario(), made.constraintScenario(), made.nonlinearScenario()].map(secret);
  const chosen = checkScenarios([], secrets, parties);
  expect(chosen.map(({ title }) => title).slice(2)).toEqual([
    ...["integer issues", "real issues", "uncertainty", "nonlinear profiles", "constraint profiles", "a large domain"],
  ]);
  for (const { scenario } of chosen) {
    expect(checkScenario(scenario).profiles).toHaveLength(parties);
    expect(scenario.name).not.toBe("secret");
  }
  expect(Number(outcomeCount(chosen.at(-1).scenario.domain))).toBe(1e6);
});
