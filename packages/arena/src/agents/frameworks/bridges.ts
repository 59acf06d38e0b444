import type { Bridge } from "./bridge.ts";
import type { Framework } from "./names.ts";
import { pythonBridge } from "./python.ts";

/** The Genius bridge is loaded only when it is needed, since it brings a zip library with it. */
export async function bridgeFor(framework: Framework): Promise<Bridge> {
  return framework === "genius" ? (await import("./genius.ts")).geniusBridge : pythonBridge(framework);
}
