// Writes schemas/ from the zod schemas that the product validates with. Run it with `npm run schemas`.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { tournamentJsonSchema } from "../packages/arena/src/plan/files/native.ts";
import { wireJsonSchema } from "../packages/protocol-schema/src/json-schema.ts";
import { scenarioJsonSchema } from "../packages/scenario-files/src/native/schema.ts";

export const schemas: Readonly<Record<string, () => object>> = {
  "scenario.schema.json": scenarioJsonSchema,
  "tournament.schema.json": tournamentJsonSchema,
  "wire.schema.json": wireJsonSchema,
};

export function schemaText(name: string): string {
  return `${JSON.stringify(schemas[name]!(), null, 2)}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = new URL("../schemas/", import.meta.url);
  mkdirSync(folder, { recursive: true });
  for (const name of Object.keys(schemas)) writeFileSync(new URL(name, folder), schemaText(name));
}
