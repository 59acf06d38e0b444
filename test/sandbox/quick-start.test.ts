import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { root } from "../support/needs.ts";
import { describeWithSandbox, testFolder } from "./support.ts";

const REPORTER = `import { getHeapStatistics } from "node:v8";
import { accept, defineAgent } from "negotiation-arena/client";
export default defineAgent(() => {
  const heap = getHeapStatistics().heap_size_limit / 2 ** 20;
  console.log(JSON.stringify({ heap, options: process.env.NODE_OPTIONS, args: process.argv.slice(2) }));
  return { act: () => accept() };
});`;
const AGENTS = ["--agent", "linear", "--agent-b", "reporter.js"];

describeWithSandbox("what shortens a script's start", () => {
  test.each([
    [200, true],
    [256, false],
    [1024, false],
    [4096, true],
  ])("leaves it a heap of --memory %i", async (memory, needsFlag) => {
    const { sessions } = await testFolder({ "reporter.js": REPORTER }).play([...AGENTS, "--memory", `${memory}`]);
    const { heap, options, args } = JSON.parse(sessions[0].output[1]);
    // The limit that V8 reports includes its young generation, of up to 192 MB.
    expect(heap).toBeGreaterThanOrEqual(memory);
    expect(heap).toBeLessThanOrEqual(memory + 192);
    expect([options.includes("--max-old-space-size"), args]).toEqual([needsFlag, []]);
  });

  test("is a code cache that V8 accepts, and agents play without it when it is damaged", async () => {
    const place = testFolder({ "reporter.js": REPORTER });
    const env = { XDG_CACHE_HOME: join(place.folder, "cache") };
    await place.run(["session", "--scenario", "laptop", "--agent", "linear", "--agent", "conceder"], env);
    const entries = join(env.XDG_CACHE_HOME, "negotiation-arena");
    const file = join(entries, readdirSync(entries)[0], "code");
    const source = readFileSync(join(root, "dist/runtime.js"), "utf8");
    expect(new Script(source, { cachedData: readFileSync(file) }).cachedDataRejected).toBe(false);
    truncateSync(file, 5000);
    const args = ["session", "--scenario", "laptop", "--agent", "linear", "--agent", "reporter.js", "--json"];
    expect(JSON.parse((await place.run(args, env)).stdout)).toMatchObject({ ending: "agreement" });
  });
});
