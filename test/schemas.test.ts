import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { parseData } from "../packages/scenario-files/src/data.ts";
import { readTextFile } from "../packages/scenario-files/src/text.ts";
import { schemas, schemaText } from "../scripts/schemas.ts";
import { nonEmpty } from "./support/lists.ts";
import { root } from "./support/needs.ts";

test("schemas/ holds what `npm run schemas` writes", () => {
  expect(readdirSync(join(root, "schemas")).sort()).toEqual(Object.keys(schemas).sort());
  for (const name of Object.keys(schemas)) {
    expect(readFileSync(join(root, "schemas", name), "utf8"), `${name} is stale; run npm run schemas`).toBe(
      schemaText(name),
    );
  }
});

test("the scenario schema takes the built-in scenarios, and not a misspelt or incomplete one", () => {
  const validate = new Ajv2020({ strict: false }).compile(JSON.parse(schemaText("scenario.schema.json")));
  for (const name of nonEmpty(readdirSync(join(root, "scenarios")))) {
    const { value } = parseData(readTextFile(join(root, "scenarios", name)));
    expect(validate(value), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...value, descripton: "" })).toBe(false);
    expect(validate({ ...value, version: undefined })).toBe(false);
  }
});
