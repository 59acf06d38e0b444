import { expect, test } from "vitest";
import { read } from "../../../test/support/scenario-reading.ts";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const ranges = (count) =>
  JSON.stringify({ issuesValues: Object.fromEntries(times(count, (i) => [i, { range: [0, 199_990, 2] }])) });
const values = times(5000, (i) => i);

test.each([
  ["XML elements", { "d.xml": `<negotiation_template>${"<a/>".repeat(500_000)}` }, "500,000 elements"],
  ["YAML items", { "s.yaml": `issues: [${"1,".repeat(500_001)}]` }, "500,000 items"],
  ["values in ranges", { "d.json": ranges(6) }, "500,000 values"],
  [
    "profiles over a wide range",
    {
      "d.json": ranges(1),
      ...Object.fromEntries(times(101, (i) => [`${i}.json`, '{"LinearAdditiveUtilitySpace": {}}'])),
    },
    "101 profiles times 99,996 values",
  ],
  [
    "conditions on a wide issue",
    {
      "s.json": JSON.stringify({
        version: 1,
        issues: [{ name: "a", values }],
        profiles: [{ name: "p", constraints: [{ when: { a: values } }] }],
      }),
    },
    "5,000 conditions times 5,000 values",
  ],
])("too many %s are refused", (_, files, message) => {
  expect(() => read(files)).toThrow(message);
});
