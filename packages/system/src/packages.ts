import { statSync } from "node:fs";
import { createRequire } from "node:module";

/** A `require` for the packages that are installed beside the arena and loaded at their first use. Call it at once. */
export function packageLoader(): NodeJS.Require {
  // Node's realpathSync reads the last stat that anybody made. If that was of a socket or a pipe, it stops following
  // links, and a package that pnpm has linked then cannot find its own dependencies.
  statSync(process.execPath);
  return createRequire(import.meta.url);
}
