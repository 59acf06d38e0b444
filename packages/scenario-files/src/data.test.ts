import { expect, test } from "vitest";
import * as z from "zod";
import { checkData, parseData } from "./data.ts";
import { byName, fields, number, toMap } from "./fields.ts";

const parse = (text) => parseData({ name: "f", text });
const schema = fields({ size: number, items: z.array(fields({ weight: number })).optional() });

test.each([
  ["size: 1\nitems:\n  - weight: 1\n  - weight: heavy", 'line 4: items[1].weight must be a number, not "heavy"'],
  ['{"size": 1,\n"items": [\n{}]}', "line 3: items[0].weight is missing; give a number"],
  ["items: []\nsise: 1", "line 2: sise is not a known field; the fields here are size, items"],
  ["size: 1,250", 'line 1: size is "1,250", which can be read in two ways; write 1250 or 1.250'],
  ["size: .inf", "line 1: size must be a number, not Infinity"],
  ["size: 1\nsize: 2", 'line 2: "size" is given twice'],
  ['{"size": 1,\n"size": 2}', 'line 2: "size" is given twice'],
  ['{"size": 1,\n"items": [', "line 2: the syntax is wrong"],
  ["size: 1\n---\nsize: 2", "line 2: a second document starts here"],
  ["size:\u00a01\nitems: []", "line 1: this line has a no-break space"],
  ["```yaml\nsize: big\n```", "line 2: size must be a number"],
  ["size: &a [*a]", "line 1: no anchor &a ends before this alias"],
])("places the fault in %j", (text, message) => {
  expect(() => checkData(parse(text), schema)).toThrow(`f, ${message}`);
});

test("JSON may have comments and trailing commas, and its text stays as it is", () => {
  expect(parse('{\n\t"a": "x // y /* z */", // c\n\t"b": [1,],\n}').value).toEqual({ a: "x // y /* z */", b: [1] });
});

test("aliases and merges work, and tags build nothing", () => {
  const { value } = parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nc: !!python/tuple [1, 2]\nd: !!binary aGk=");
  expect(value).toEqual({ a: { x: 1, y: 2 }, b: { x: 1, y: 3 }, c: [1, 2], d: "aGk=" });
});

test("a leading zero stays in a name, and does not change a number", () => {
  expect(parse("a: [08, 007, 8, 0, 0.5]\nb: {08: 1, 8: 2}").value).toEqual({
    a: ["08", "007", 8, 0, 0.5],
    b: { "08": 1, 8: 2 },
  });
  expect(checkData(parse("size: 010"), schema)).toEqual({ size: 10 });
});

test("aliases that multiply are refused", () => {
  const lines = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  expect(() => parse(`a0: &a0 x\n${lines.join("\n")}`)).toThrow(
    "aliases repeat more than the limit of 1,000,000 items",
  );
});

test.each([
  ["JSON", "[".repeat(100_000) + "]".repeat(100_000)],
  ["YAML", `${"- ".repeat(100_000)}x`],
  ["aliases", `a0: &a0 x\n${Array.from({ length: 80 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}]`).join("\n")}`],
])("deep nesting in %s is refused", (_, text) => {
  expect(() => parse(text)).toThrow("past the limit of 64 levels");
});

test("a name that JavaScript treats specially is a name like any other", () => {
  const names = toMap(checkData(parse("__proto__: 1\nconstructor: 2"), byName(number)));
  expect([...names]).toEqual([
    ["__proto__", 1],
    ["constructor", 2],
  ]);
});
