import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import type { Agent } from "negotiation-arena/client";
import { DEFAULT_PARTS } from "../../packages/agent-client/src/boa/party.ts";
import { builtInComponents } from "../../packages/agent-client/src/boa/selection.ts";
import { bundle, QUICK_TO_PARSE } from "./bundles.ts";
import { leanWs } from "./lean-ws.ts";

/** Every TypeScript file directly in agents/ is a built-in agent. What they share lives in its folders. */
function builtInNames(): string[] {
  return readdirSync("agents")
    .flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? [])
    .concat("boa")
    .sort();
}

/** No built-in agent keeps state outside its session, so all offer to play many at once. */
const SESSIONS_AT_ONCE = 256;

const CLIENT = "packages/agent-client/src";

function sourceOf(name: string): string {
  return name === "boa" ? resolve(CLIENT, "boa/built-in.ts") : resolve("agents", `${name}.ts`);
}

/** Makes the entry point `built-in:NAME`: a script that runs that agent. */
const selfRunning: Plugin = {
  name: "built-in",
  setup(build): void {
    build.onResolve({ filter: /^built-in:/ }, ({ path }) => ({ path: path.split(":")[1]!, namespace: "built-in" }));
    build.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `import { launch } from "./launch.ts"; import agent from ${JSON.stringify(sourceOf(path))}; launch({ default: { ...agent, sessions: ${SESSIONS_AT_ONCE} } });`,
      resolveDir: resolve(CLIENT),
    }));
  },
};

async function catalogueEntry(name: string): Promise<object> {
  const agent: Agent = (await import(pathToFileURL(sourceOf(name)).href)).default;
  const { description, role, protocols, parameters } = agent;
  if (!description) throw new Error(`agents/${name}.ts: a built-in agent needs a description`);
  return { name, description, role, protocols, parameters: parameters ?? [] };
}

function componentCatalogue(): object[] {
  return Object.values(DEFAULT_PARTS).flatMap((usual) =>
    [...builtInComponents(usual.kind)].map(([name, component]) => {
      const { kind, description, parameters } = component;
      return { kind, name, description, default: component === usual, parameters };
    }),
  );
}

/** Builds the client and the built-in agents, and returns the paths of the files that went in. */
export async function bundleAgents(): Promise<string[]> {
  const names = builtInNames();
  const inputs = await Promise.all([
    bundle({ entryPoints: { client: `${CLIENT}/index.ts` }, outdir: "dist" }),
    bundle({ entryPoints: { runtime: `${CLIENT}/runtime.ts` }, outdir: "dist", ...QUICK_TO_PARSE, plugins: [leanWs] }),
    // One CommonJS file each: Node starts it sooner than an ES module, and a sandbox needs nothing else.
    bundle({
      entryPoints: Object.fromEntries(names.map((name) => [name, `built-in:${name}`])),
      outdir: "dist/agents",
      outExtension: { ".js": ".cjs" },
      format: "cjs",
      banner: {},
      ...QUICK_TO_PARSE,
      plugins: [selfRunning, leanWs],
    }),
  ]);
  writeFileSync("dist/agents/catalogue.json", JSON.stringify(await Promise.all(names.map(catalogueEntry)), null, 2));
  writeFileSync("dist/agents/components.json", JSON.stringify(componentCatalogue(), null, 2));
  return inputs.flat();
}
