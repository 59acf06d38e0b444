import { join } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Shortens the start of an agent's process. The bundle takes only the client of ws, and loads Node's modules for TLS
 * and compression when ws first uses them, which on a local socket is never.
 */
export const leanWs: Plugin = {
  name: "lean-ws",
  setup(build): void {
    build.onLoad({ filter: /[\\/]ws[\\/]wrapper\.mjs$/ }, ({ path }) => ({
      contents: `export { default as WebSocket } from ${JSON.stringify(join(path, "../lib/websocket.js"))};`,
    }));
    build.onResolve({ filter: /^(https|tls|zlib)$/ }, ({ path, importer }) =>
      /[\\/]ws[\\/]lib[\\/]/.test(importer) ? { path, namespace: "on-first-use" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "on-first-use" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("node:${path}")[name] });`,
    }));
  },
};
