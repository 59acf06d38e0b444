import { readFileSync } from "node:fs";
import type { Installation } from "../installation.ts";

/** The fields, types and constants of a JSON Schema. Of an input, also what it requires; of an output, what it promises. */
export function schemaFacts(document, start, name: string, direction: "input" | "output") {
  const resolve = (ref) => ref.split("/").reduce((node, key) => (key === "#" ? node : node[key]), document);

  function* walk(schema, path, open) {
    if (typeof schema !== "object") return;
    if (schema.$ref) {
      if (!open.includes(schema.$ref)) yield* walk(resolve(schema.$ref), path, [...open, schema.$ref]);
      return;
    }
    const { properties = {}, required = [] } = schema;
    const tag = (properties.type ?? properties.kind)?.const;
    const here = tag ? `${path}(${tag})` : path;
    for (const type of [schema.type ?? []].flat()) yield `${here}: ${type}`;
    for (const value of schema.enum ?? ("const" in schema ? [schema.const] : [])) yield `${here} = ${value}`;
    if (direction === "output") for (const key of required) yield `${here}.${key} is always there`;
    else if (schema.properties) yield `${here} requires ${required.toSorted()}`;
    for (const [key, field] of Object.entries(properties)) {
      yield `${here}.${key}`;
      yield* walk(field, `${here}.${key}`, open);
    }
    for (const each of [schema.anyOf, schema.oneOf, schema.allOf].flat()) yield* walk(each, here, open);
    for (const each of [schema.items, schema.prefixItems].flat()) yield* walk(each, `${here}[]`, open);
    yield* walk(schema.additionalProperties, `${here}.*`, open);
  }
  return [...walk(start, name, [])];
}

/** The published schemas of the wire protocol, the tournament file and the scenario file. */
export async function fileSchemaFacts(arena: Installation) {
  const [wire, tournament, scenario] = ["wire", "tournament", "scenario"].map((name) =>
    JSON.parse(readFileSync(arena.path("schemas", `${name}.schema.json`), "utf8")),
  );
  return [
    ...schemaFacts(wire, wire.$defs.AgentMessage, "agent's message", "input"),
    ...schemaFacts(wire, wire.$defs.ArenaMessage, "arena's message", "output"),
    ...schemaFacts(tournament, tournament, "tournament", "input"),
    ...schemaFacts(scenario, scenario, "scenario", "input"),
  ];
}

/** Every route of a running server's OpenAPI document, with its parameters, body and replies. */
export async function routeFacts(arena: Installation, folder: string) {
  const server = await arena.serve(folder);
  const api = await server.call("GET", "/api/openapi.json").finally(server.stop);
  const contentFacts = ({ content = {} } = {}, name, direction) =>
    Object.entries(content).flatMap(([type, { schema }]) => schemaFacts(api, schema, `${name} ${type}`, direction));
  return Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${method.toUpperCase()} ${path}`;
      return [
        `${route} requires ${parameters.flatMap(({ name, required }) => (required ? name : []))}`,
        ...parameters.flatMap(({ name, schema }) => schemaFacts(api, schema, `${route} ?${name}`, "input")),
        ...contentFacts(requestBody, `${route} body`, "input"),
        ...Object.entries(responses).flatMap(([status, reply]) => [
          `${route} ${status}`,
          ...contentFacts(reply, `${route} ${status}`, "output"),
        ]),
      ];
    }),
  );
}
