import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import { log } from "@arena/system/log";
import { InputError, RunError } from "@arena/text/errors";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { type Route, routes } from "../contract/routes.ts";
import type { RouteName } from "../contract/types.ts";
import { createHandlers } from "../handlers/index.ts";
import { MEGABYTE } from "../options.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { jsonOf } from "../workers/pool.ts";
import { bearerToken } from "./authorizer.ts";
import type { Download, EventSource } from "./handler.ts";
import { originCheck } from "./origins.ts";
import { parseBody, parseQuery } from "./parse.ts";
import { Streams } from "./streams.ts";
import { SECURITY_HEADERS, serveWebApp } from "./web-app.ts";

export type Env = { Bindings: HttpBindings; Variables: { route?: RouteName } };

/** Base64 makes files a third larger, and their names take room too. */
const bodyLimit = (megabytes: number): number => Math.ceil((megabytes * 4) / 3 + 1) * MEGABYTE;

async function readBody(request: IncomingMessage, megabytes: number): Promise<Uint8Array> {
  const limit = bodyLimit(megabytes);
  const tooLarge = new Refusal(413, `a request's body may hold ${limit / MEGABYTE} MB, or files of ${megabytes} MB`);
  if (Number(request.headers["content-length"]) > limit) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch {
    throw new Refusal(400, "the body was cut short");
  }
  if (size > limit) throw tooLarge;
  return Buffer.concat(chunks);
}

function download(context: Context, { name, mediaType, body }: Download): Response {
  context.header("Content-Type", mediaType);
  if (name !== null) {
    const plain = name.replace(/[^\w.-]/g, "_");
    const exact = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    context.header("Content-Disposition", `attachment; filename="${plain}"; filename*=UTF-8''${exact}`);
  }
  return context.body((body instanceof Readable ? Readable.toWeb(body) : body) as ReadableStream);
}

function refuse(context: Context, error: unknown): Response {
  const expected = error instanceof InputError ? 400 : error instanceof RunError ? 500 : null;
  if (!(error instanceof Refusal) && expected !== 400) log.error({ err: error }, "a request failed");
  const { status, code, message } =
    error instanceof Refusal
      ? error
      : new Refusal(expected ?? 500, expected ? (error as Error).message : "the server failed; its log says why");
  if (status === 401) context.header("WWW-Authenticate", "Bearer");
  return context.json({ error: { code, message } }, status);
}

/** The HTTP API, with one handler for each route of the contract and no other, and the web app behind it. */
export function createApp(services: Services): Hono<Env> {
  const { authorizer, metrics, options } = services;
  const handlers = createHandlers(services);
  const streams = new Streams();
  const checkOrigin = originCheck(options);
  const app = new Hono<Env>();
  const uploading = new Set<string>();

  async function answer(context: Context<Env>, name: RouteName, route: Route): Promise<Response> {
    const { req, env } = context;
    const { id = "", index = "0" } = req.param() as Record<string, string>;
    const token = bearerToken(req.header("Authorization"));
    const caller = authorizer.identify(token);
    const viewing = await authorizer.authorize(caller, route.access, id);
    if (!/^\d{1,10}$/.test(index)) throw new Refusal(404, "a session's index is a whole number");
    const query = route.query && parseQuery(route.query, req.queries());
    // A HEAD response's body is never read, so its stream would never be closed.
    if (req.method === "HEAD" && (route.events || route.file)) return context.body(null, 200);
    const uploader = route.upload && caller.role === "competitor" ? caller.id : null;
    if (uploader && uploading.has(uploader)) throw new Refusal(429, "your last upload is still being checked");
    let result: unknown;
    try {
      if (uploader) uploading.add(uploader);
      const bytes = route.body && (await readBody(env.incoming, options.maxUpload));
      const body = route.body && !route.upload ? parseBody(route.body, bytes!) : bytes;
      const origin = options.publicUrl?.origin ?? new URL(req.url).origin;
      const call = { caller, token, origin, id, index: +index, query, body, viewing };
      result = await (handlers[name] as (call: object) => unknown)(call);
    } finally {
      if (uploader) uploading.delete(uploader);
    }
    context.header("Cache-Control", "no-store");
    if (route.file) return download(context, result as Download);
    if (route.events) {
      const unchanged = async (): Promise<boolean> =>
        isDeepStrictEqual(
          (await authorizer.authorize(authorizer.identify(token), route.access, id))?.viewer,
          viewing?.viewer,
        );
      return streams.serve(context, caller, result as EventSource<unknown>, unchanged);
    }
    if (!route.reply) return context.body(null, 204);
    return context.body(jsonOf(result), route.creates ? 201 : 200, { "Content-Type": "application/json" });
  }

  app.use(async (context, next) => {
    const begun = performance.now();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.header(name, value);
    const refusal = checkOrigin(context.env.incoming.headers);
    if (refusal) context.res = refuse(context, refusal);
    else await next();
    // Logs and metrics use the route's name rather than the path, in which a caller may have put a token.
    const labels = { route: context.get("route") ?? "other", status: context.res.status };
    metrics.requests.inc(labels);
    const level = context.req.method === "GET" && labels.status < 400 ? "debug" : "info";
    log[level]({ ...labels, ms: Math.round(performance.now() - begun) }, "a request was answered");
  });
  for (const [name, route] of Object.entries(routes) as [RouteName, Route][]) {
    app.on(route.method, route.path.replace(/\{(\w+)\}/g, ":$1"), (context) => {
      context.set("route", name);
      return answer(context, name, route);
    });
  }
  const unknown = new Refusal(404, "there is no such route; GET /api/openapi.json lists them");
  app.all("/api/*", (context) => refuse(context, unknown));
  serveWebApp(app);
  app.notFound((context) => refuse(context, unknown));
  app.onError((error, context) => refuse(context, error));
  return app;
}
