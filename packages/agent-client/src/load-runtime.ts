// Runs at the start of every built-in agent and every script, so it loads as little as it can.
import type * as Runtime from "./runtime.ts";

type Factory = (module: { exports: unknown }, require: (name: string) => unknown) => void;

/**
 * Runs the bundle of runtime.ts, which is one function expression. The arena may name V8's code cache for that bundle
 * as the process's only argument, which saves compiling it. V8 ignores a cache that does not fit its version or flags.
 */
export function loadRuntime(file: string): typeof Runtime {
  const { readFileSync } = process.getBuiltinModule("node:fs");
  const { Script } = process.getBuiltinModule("node:vm");
  const [cache] = process.argv.splice(2);
  let cachedData: Buffer | undefined;
  try {
    if (cache) cachedData = readFileSync(cache);
  } catch {
    // The user has emptied the cache folder.
  }
  // A cache keeps the name under which it was made, so this is the name that code-cache.ts gives.
  const script = new Script(readFileSync(file, "utf8"), { filename: "negotiation-arena:client", cachedData });
  const factory: Factory = script.runInThisContext();
  const module = { exports: {} };
  factory(module, process.getBuiltinModule);
  return module.exports as typeof Runtime;
}
