import { expect, test } from "vitest";
import { read, readWritten } from "../../../../test/support/scenario-reading.ts";
import { writeScenario } from "../write.ts";

const profile = (name, value = "{type: LinearFun, slope: 0.5}") =>
  `name: ${name}\ntype: LinearAdditiveUtilityFunction\nvalues:\n- ${value}\n`;
const FOLDER = {
  "Fruit.yml": "type: DiscreteCartesianOutcomeSpace\nissues: [{name: pears, type: ContiguousIssue, values: [0, 2]}]",
  "agent.yml": profile("left"),
  "human.yml": profile("right"),
};
const pickled = (marker) => `!!binary ${Buffer.from(`${marker}:not a real pickle`).toString("base64")}`;

test("_info.yaml gives the story, and each profile its role and hints, which a native file keeps", () => {
  const { scenario } = read({
    ...FOLDER,
    "_info.yaml": `short_description: Share the pears.
long_description: "**The rules** More is better."
issue_description: {pears: How many you get}
hints: {agent: {Target: 1}, Right: {Target: 2, Mood: hungry}}`,
  });
  const expected = {
    description: "Share the pears.\n\nThe rules More is better.\n\npears: How many you get",
    profiles: [
      { name: "agent", role: "left", description: "Target: 1" },
      { name: "human", role: "right", description: "Target: 2\nMood: hungry" },
    ],
  };
  expect(scenario).toMatchObject(expected);
  expect(readWritten(writeScenario(scenario, "native")).scenario).toMatchObject(expected);
});

test("an _info.yml of statistics changes nothing, and a broken one costs only the story", () => {
  expect(read({ ...FOLDER, "_info.yml": "n_issues: 1" })).toMatchObject({
    scenario: read(FOLDER).scenario,
    warnings: [],
  });
  const { scenario, warnings } = read({ ...FOLDER, "_info.yml": "hints: [" });
  expect(scenario).toEqual(read(FOLDER).scenario);
  expect(warnings).toEqual([expect.stringContaining("left out the story: _info.yml, line 1")]);
});

test.each(["__LAMBDAOBJ__", "__FUNCTION_START__", "__CLOUDPICKLE_START__"])(
  "a function pickled as %s is refused by name",
  (marker) => {
    const human = profile("right", `{type: LambdaFun, f: ${pickled(marker)}}`);
    expect(() => read({ ...FOLDER, "human.yml": human })).toThrow(
      /human.yml, line 4: .*pickled.*never unpickles.*TableFun/,
    );
  },
);

test("a pickle in a field that is not read does no harm, and a pickle file is refused by name", () => {
  const { utility } = read({ ...FOLDER, "agent.yml": `${profile("left")}extra: ${pickled("__LAMBDAOBJ__")}` });
  expect(utility({ pears: 2 })).toBe(1);
  expect(() => read({ "scenario.pkl": Uint8Array.of(0x80, 4, 0x4e, 0x2e) })).toThrow("this is a Python pickle");
});

test("a misspelt reserved_value gets a warning", () => {
  const { warnings } = read({
    ...FOLDER,
    "agent.yml": `${profile("left")}reserved_outcome: null\nreservation_value: 0.3`,
  });
  expect(warnings).toEqual([
    'agent.yml, line 6: the field "reservation_value" is ignored; did you mean reserved_value?',
  ]);
});
