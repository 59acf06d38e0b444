// V8's code cache for the client, which shortens the start of every built-in agent and script.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { hashOf } from "@arena/system/hash";
import { installedPath } from "@arena/system/installation";
import { log } from "@arena/system/log";
import { messageOf } from "@arena/text/errors";
import { execa } from "execa";
import type { BuildCache } from "./build-cache.ts";
import { RUNTIME } from "./bundle.ts";

const FILE = "code";
const TIMEOUT_MS = 10_000;

/** V8 caches only what it has compiled, so `--no-lazy` compiles every function. A cache records the flags, so that one is undone. */
const WRITE_CACHE = `const { readFileSync, writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const { Script } = require("node:vm");
const source = readFileSync(process.argv[1], "utf8");
setFlagsFromString("--no-lazy");
const script = new Script(source, { filename: "negotiation-arena:client" });
setFlagsFromString("--lazy");
writeFileSync(process.argv[2], script.createCachedData());`;

/** The cache's path, or null if it cannot be made. Agents then start without one. */
export async function clientCodeCache(cache: BuildCache): Promise<string | null> {
  const runtime = installedPath("dist", RUNTIME);
  try {
    // V8 itself checks only the source's length and its own version, which two builds of Node may share.
    const { size, mtimeMs } = statSync(process.execPath);
    const inputs = [
      hashOf(readFileSync(runtime)),
      WRITE_CACHE,
      process.version,
      process.arch,
      process.execPath,
      size,
      mtimeMs,
    ];
    const folder = await cache.get("client", inputs, async (draft) => {
      const options = { env: { NODE_OPTIONS: "" }, stdio: "ignore", timeout: TIMEOUT_MS } as const;
      await execa(process.execPath, ["-e", WRITE_CACHE, runtime, join(draft, FILE)], options);
    });
    return join(folder, FILE);
  } catch (error) {
    log.info({ error: messageOf(error) }, "no code cache for the client");
    return null;
  }
}
