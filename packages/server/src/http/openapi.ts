import { VERSION } from "@arena/system/installation";
import * as z from "zod";
import { type Access, failure, type Route, routes } from "../contract/routes.ts";

type Json = Record<string, unknown>;

const WHO: Record<Access, string> = {
  anyone: "Needs no token.",
  member: "For the organiser and for competitors.",
  competitor: "For competitors.",
  organiser: "For the organiser.",
  person: "For a person, with the secret of an invitation as the token.",
  team: "For the organiser and for the competition's teams.",
  audience: "For the organiser, for the competition's teams, and for anybody once a stage is published.",
  viewer: "For the organiser, for a competitor in the run, and for anybody once it is published.",
  "session-viewer":
    "For the organiser, for a competitor from its own seats, and for anybody once sessions are published.",
  "full-viewer": "For the organiser, and for anybody once the run's sessions are published.",
};

/** The route table as an OpenAPI 3.1 document, whose schemas are plain JSON Schema. */
export function openApiDocument(): Json {
  const schemas: Json = {};

  function schemaOf(schema: z.ZodType): Json {
    const written = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io: "input" }));
    const { $defs, properties } = JSON.parse(written.replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(schemas, $defs);
    return properties.schema;
  }

  const content = (mediaType: string, schema: z.ZodType): Json => ({ [mediaType]: { schema: schemaOf(schema) } });

  function success({ reply, events, file, creates }: Route): Json {
    if (reply) return { [creates ? 201 : 200]: { description: "Done.", content: content("application/json", reply) } };
    if (file) return { 200: { description: "The file.", content: { "*/*": {} } } };
    if (!events) return { 204: { description: "Done." } };
    return {
      200: { description: "Each event's data is this, as JSON.", content: content("text/event-stream", events) },
    };
  }

  function parameters({ path, query }: Route): Json[] {
    const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => {
      return { name, in: "path", required: true, schema: { type: name === "index" ? "integer" : "string" } };
    });
    const inQuery = Object.entries<z.ZodType>(query?.shape ?? {}).map(([name, schema]) => {
      return { name, in: "query", required: !schema.safeParse(undefined).success, schema: schemaOf(schema) };
    });
    return [...inPath, ...inQuery];
  }

  const paths: Record<string, Json> = {};
  for (const [operationId, route] of Object.entries<Route>(routes)) {
    const { path, method, summary, access, body } = route;
    const refused = { description: "Why it was refused.", content: content("application/json", failure) };
    paths[path] ??= {};
    paths[path][method.toLowerCase()] = {
      operationId,
      summary,
      description: WHO[access],
      security: access === "anyone" ? [] : [{ token: [] }, ...(/viewer|audience/.test(access) ? [{}] : [])],
      parameters: parameters(route),
      ...(body && { requestBody: { required: true, content: content("application/json", body) } }),
      responses: { ...success(route), default: refused },
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Negotiation Arena", version: VERSION },
    paths,
    components: { schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
