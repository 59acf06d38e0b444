import { bidByName, createRandom, nameBid, outcomeCount, randomBid, utilityOf } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyScenario } from "../../../test/support/scenario-arbitraries.ts";
import { readWritten } from "../../../test/support/scenario-reading.ts";
import { checkScenario } from "./check.ts";
import { builtInScenario, builtInScenarios } from "./load.ts";
import { writeScenario } from "./write.ts";

function expectKept(scenario, format) {
  const again = readWritten(writeScenario(scenario, format)).scenario;
  checkScenario(again);
  expect(outcomeCount(again.domain)).toBe(outcomeCount(scenario.domain));
  expect(again.profiles).toHaveLength(scenario.profiles.length);
  const random = createRandom(1);
  for (const [party, { profile, uncertainty }] of scenario.profiles.entries()) {
    const copy = again.profiles[party];
    expect(copy.uncertainty).toEqual(uncertainty);
    expect(copy.profile.discount).toBe(profile.discount);
    expect(copy.profile.reservation).toBeCloseTo(profile.reservation, 9);
    for (let i = 0; i < 30; i++) {
      const bid = randomBid(scenario.domain, random);
      expect(utilityOf(copy.profile, bidByName(again.domain, nameBid(scenario.domain, bid)))).toBeCloseTo(
        utilityOf(profile, bid),
        9,
      );
    }
  }
}

test.each(["native", "native-json"])("%s keeps any scenario", (format) => {
  fc.assert(
    fc.property(anyScenario(), (scenario) => expectKept(checkScenario(scenario), format)),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ["genius", "additive"],
  ["genius", "nonlinear"],
  ["genius", "constraint"],
  ["geniusweb", "additive"],
])("%s keeps the utilities of %s profiles, or refuses", (format, kind) => {
  let kept = 0;
  const property = fc.property(anyScenario(kind), (scenario) => {
    try {
      writeScenario(scenario, format);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/cannot express/);
      return;
    }
    expectKept(scenario, format);
    kept++;
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(kept).toBeGreaterThan(40);
});

test("the built-in scenarios come back from native unchanged, and from Genius XML with the same utilities", () => {
  for (const scenario of builtInScenarios()) {
    expect({ ...readWritten(writeScenario(scenario, "native")).scenario, file: undefined }).toEqual(scenario);
    expectKept(scenario, "genius");
  }
});

test("file names are safe, and keep the order of the seats", () => {
  const { profiles, ...rest } = builtInScenario("laptop");
  const scenario = {
    ...rest,
    name: "../up",
    profiles: [
      { ...profiles[0], name: "z/z" },
      { ...profiles[1], name: "a" },
    ],
  };
  expect(writeScenario(scenario, "geniusweb").map(({ name }) => name)).toEqual(["_up.json", "1-z_z.json", "2-a.json"]);
});

test("GeniusWeb gets weights that add up to 1, and a bid for the reservation value", () => {
  const scenario = builtInScenario("used-car");
  expectKept(scenario, "geniusweb");
  const { issueWeights, reservationBid } = JSON.parse(
    writeScenario(scenario, "geniusweb")[1].text,
  ).LinearAdditiveUtilitySpace;
  expect(Object.values(issueWeights)).toEqual([0.45, 0.3, 0.18, 0.07]);
  expect(reservationBid).not.toBeNull();
});

test.each([
  ["geniusweb", "laptop", { discount: 0.5 }, "a discount (0.5)"],
  ["geniusweb", "laptop", { reservation: 0.0001 }, "a reservation value (0.0001)"],
  ["geniusweb", "laptop", { offset: 0.5 }, "utilities above 1 (up to 1.5)"],
  ["geniusweb", "city-park", {}, "a nonlinear function"],
  ["geniusweb", "wedding-catering", {}, "uncertainty"],
  ["geniusweb", "office-lease", {}, 'the real issue "rent per square metre"'],
  ["genius", "laptop", { offset: -1 }, "utilities below 0"],
  ["genius", "laptop", { cap: 0.5 }, "a cap of 0.5"],
  [
    "genius",
    "split-the-bonus",
    {
      evaluators: [
        {
          weight: 1,
          points: [
            [0, 0],
            [50, 1],
            [100, 0],
          ],
        },
      ],
    },
    "not a line",
  ],
])("%s refuses %s with %j", (format, name, change, message) => {
  const scenario = builtInScenario(name);
  Object.assign(scenario.profiles[0].profile, change);
  expect(() => writeScenario(scenario, format)).toThrow(message);
});
