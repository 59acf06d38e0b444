// Every public name of the release is still there. Additions are free.
import { describe, expect, test } from "vitest";
import { describeWithGson, describeWithPython, python } from "../support/languages.ts";
import { scratch } from "../support/scratch.ts";
import { lostFacts, withoutAdditions } from "./comparison.ts";
import { recorded } from "./recording.ts";
import { commandFacts } from "./surface/commands.ts";
import { javaFacts, pythonFacts } from "./surface/languages.ts";
import { outputFacts } from "./surface/outputs.ts";
import { fileSchemaFacts, routeFacts, schemaFacts } from "./surface/schemas.ts";
import { typeScriptFacts } from "./surface/typescript.ts";
import { today } from "./today.ts";

const released = recorded("surface");

function expectKept(part, facts) {
  expect(released[part].length).toBeGreaterThan(50);
  expect(lostFacts(released[part], facts)).toEqual([]);
}

test("commands, arguments, flags and choices", async () => expectKept("commands", await commandFacts(today)));
test("fields of JSON output, and built-in names", async () =>
  expectKept("outputs", await outputFacts(today, scratch())));
test("wire messages, tournament files and scenario files", async () =>
  expectKept("schemas", await fileSchemaFacts(today)));
test("routes, with their bodies and replies", async () => expectKept("routes", await routeFacts(today, scratch())));
test("the package's exports and their types", async () => expectKept("typescript", await typeScriptFacts(today)));

describeWithPython("the Python client", () => {
  test("names, members and parameters", async () => expectKept("python", await pythonFacts(today, python)));
});

describeWithGson("the Java client", () => {
  test("classes and members", async () =>
    expectKept("java", await javaFacts(today, scratch(), "/usr/share/java/gson.jar")));
});

describe("the comparison", () => {
  const facts = (properties, required) => schemaFacts({}, { properties, required }, "body", "input");
  const [a, b] = [{ type: "string" }, { enum: [1, 2] }];
  const lost = (...now) => lostFacts(facts({ a, b }, ["a"]), facts(...now));

  test("allows a new field, a new choice and a lifted requirement", () => {
    expect(lost({ a, b: { enum: [1, 2, 3] }, c: a }, [])).toEqual([]);
  });

  test("finds a lost field, a lost choice, another type and a new requirement", () => {
    expect(lost({ a }, ["a"])).toEqual(["body.b", "body.b = 1", "body.b = 2"]);
    expect(lost({ a, b: { enum: [1] } }, ["a"])).toEqual(["body.b = 2"]);
    expect(lost({ a: { type: "number" }, b }, ["a"])).toEqual(["body.a: string"]);
    expect(lost({ a, b }, ["a", "b"])).toEqual(["body requires a"]);
  });

  test("of values overlooks new fields, and nothing else", () => {
    expect(withoutAdditions([{ a: 2, c: 3 }, { a: 1 }], [{ a: 1, b: null }])).toEqual([{ a: 2 }, { a: 1 }]);
  });
});
