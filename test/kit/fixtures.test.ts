import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { countingEstimator, regressionEstimator, utilityOf } from "../../packages/domain/src/index.ts";
import {
  agentMessageSchema,
  arenaMessageSchema,
  jsonCodec,
  msgpackCodec,
} from "../../packages/protocol-schema/src/index.ts";
import { describeWithJava, describeWithPython, python, pythonEnv } from "../support/languages.ts";
import { nonEmpty } from "../support/lists.ts";
import { root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { QUICK_JVM } from "./compiled-java.ts";

const folder = join(root, "fixtures");
const read = (name: string) =>
  readFileSync(join(folder, name), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const [messages, utilities] = [read("messages.jsonl"), read("utilities.jsonl")];
const schemas = { agent: agentMessageSchema, arena: arenaMessageSchema };

/** A null field counts as absent. */
const withoutNulls = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key && each === null ? undefined : each)));

function expectUtilities(found: (number[] | null)[], lacking?: string) {
  for (const [index, { name, bids, estimator, tolerance = 1e-12 }] of utilities.entries()) {
    if (lacking && estimator === lacking) continue;
    for (const [i, { bid, utility }] of nonEmpty(bids).entries()) {
      expect(Math.abs(found[index]![i]! - utility), `${name}: ${bid}`).toBeLessThanOrEqual(tolerance);
    }
  }
}

function expectMessages(found: unknown[]) {
  for (const [i, { name, valid, message }] of messages.entries()) {
    expect(withoutNulls(found[i]), name).toEqual(valid ? withoutNulls(message) : null);
  }
}

test("the fixtures cover every type of message and every kind of profile", () => {
  for (const [from, schema] of Object.entries(schemas)) {
    const types = messages.filter((each) => each.from === from && each.valid).map(({ message }) => message.type);
    expect(new Set(types)).toEqual(new Set(schema.options.map((option) => option.shape.type.value)));
  }
  const kinds = new Set(utilities.map(({ profile }) => profile.kind));
  expect(kinds).toEqual(new Set(["additive", "nonlinear", "constraint", "uncertain"]));
});

describe("TypeScript", () => {
  test.each([jsonCodec, msgpackCodec])("messages in $subprotocol", (codec) => {
    const decoded = messages.map(({ message }) => codec.decode(codec.encode(message)));
    expectMessages(decoded.map((value, i) => (schemas[messages[i].from].safeParse(value).success ? value : null)));
  });

  test("messages by the published JSON Schema", () => {
    const ajv = new Ajv2020({ strict: false });
    ajv.addSchema(JSON.parse(readFileSync(join(root, "schemas/wire.schema.json"), "utf8")), "wire");
    const part = { agent: "wire#/$defs/AgentMessage", arena: "wire#/$defs/ArenaMessage" };
    expectMessages(messages.map(({ from, message }) => (ajv.validate(part[from], message) ? message : null)));
  });

  test("utilities", () => {
    const estimators = { counting: countingEstimator, regression: regressionEstimator };
    const found = utilities.map(({ domain, profile, estimator, bids }) =>
      bids.map(({ bid }) => utilityOf(estimator ? estimators[estimator](domain, profile) : profile, bid)),
    );
    expectUtilities(found);
  });
});

describeWithPython("Python", () => {
  test("messages and utilities", async () => {
    const { stdout } = await execa(python!, [join(root, "test/kit/python/fixtures.py"), folder], { env: pythonEnv });
    const found = JSON.parse(stdout);
    expectMessages(found.messages);
    expectUtilities(found.utilities);
  });
});

describeWithJava("Java", () => {
  test("messages and utilities, compiled without a warning", async () => {
    const classes = scratch();
    const sources = ["agents/java", "test/kit/java"].flatMap((top) =>
      readdirSync(join(root, top), { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith(".java"))
        .map((name) => join(root, top, name)),
    );
    await execa("javac", [`-J${QUICK_JVM}`, "-Xlint:all,-path", "-Werror", "-d", classes, ...sources]);
    const { stdout } = await execa("java", ["-cp", classes, "arena.Fixtures", folder]);
    const found = JSON.parse(stdout);
    expectMessages(found.messages);
    expectUtilities(found.utilities, "regression");
  });
});
