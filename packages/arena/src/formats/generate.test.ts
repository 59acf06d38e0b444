import { correlation } from "@arena/domain";
import { expect, test } from "vitest";
import { generatedScenario } from "./generate.ts";

test("neighbouring seeds give independent scenarios", () => {
  const scenarios = Array.from({ length: 600 }, (_, seed) => generatedScenario({ seed }));
  for (const issue of [0, 1, 2, 3, 4]) {
    const sizes = scenarios.map(({ domain }) => domain.issues[issue].values.length);
    for (const lag of [1, 2, 4])
      expect(Math.abs(correlation(sizes.slice(lag), sizes.slice(0, -lag)))).toBeLessThan(0.15);
  }
});

test("a scenario is named after the seed that was given", () => {
  expect(generatedScenario({ seed: 7 }).name).toBe("generated-7");
  expect(generatedScenario({ seed: 7, name: "mine" }).name).toBe("mine");
});
