import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installedPath } from "@arena/system/installation";
import { serveStatic } from "@hono/node-server/serve-static";
import type { Env, Hono } from "hono";

export const SECURITY_HEADERS = {
  "Content-Security-Policy": [
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "base-uri 'self'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; "),
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "same-origin",
};

/** Serves the built web app. Every address that is not a file is one of its views. */
export function serveWebApp<E extends Env>(app: Hono<E>): void {
  const root = installedPath("dist/web");
  if (!existsSync(join(root, "index.html"))) return;
  const page = readFileSync(join(root, "index.html"), "utf8");
  app.get("/", (context) => context.html(page, 200, { "Cache-Control": "no-cache" }));
  app.get("*", serveStatic({ root }));
  app.get("/assets/*", (context) => context.notFound());
  app.get("*", (context) => context.html(page, 200, { "Cache-Control": "no-cache" }));
}
