import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import type { Agent } from "negotiation-arena/client";
import { DEFAULT_PARTS } from "../../packages/agent-client/src/boa/party.ts";
import { builtInComponents } from "../../packages/agent-client/src/boa/selection.ts";
import * as runtime from "../../packages/agent-client/src/runtime.ts";
import { RUNTIME } from "../../packages/arena/src/agents/bundle.ts";
import { bundle, QUICK_TO_PARSE } from "./bundles.ts";
import { leanWs } from "./lean-ws.ts";

/** Every TypeScript file directly in agents/ is a built-in agent. What they share lives in its folders. */
function builtInNames(): string[] {
  return readdirSync("agents")
    .flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? [])
    .concat("boa")
    .sort();
}

/** No built-in agent keeps state outside its session, so each offers this many at once, unless it says otherwise. */
const SESSIONS_AT_ONCE = 64;

const CLIENT = "packages/agent-client/src";

/** `boa` is no file of agents/, since choosing components by name is private to the arena. */
const importOf = (name: string): string =>
  name === "boa"
    ? 'import { selectableBoaAgent } from "negotiation-arena/client"; const agent = selectableBoaAgent();'
    : `import agent from ${JSON.stringify(resolve("agents", `${name}.ts`))};`;

async function loadAgent(name: string): Promise<Agent> {
  if (name === "boa") return runtime.selectableBoaAgent();
  return (await import(pathToFileURL(resolve("agents", `${name}.ts`)).href)).default;
}

/** Resolves the client's name to a small module, which loads the client's bundle from the path that `path` evaluates to. */
const clientLoadedFrom = (path: string): Plugin => ({
  name: "loaded-client",
  setup(build): void {
    build.onResolve({ filter: /^negotiation-arena\/client$/ }, () => ({ path: "client", namespace: "loaded" }));
    build.onLoad({ filter: /./, namespace: "loaded" }, () => ({
      contents: `import { loadRuntime } from "./load-runtime.ts"; export const { ${Object.keys(runtime).join(", ")} } = loadRuntime(${path});`,
      resolveDir: resolve(CLIENT),
    }));
  },
});

const inFolder = (folder: string, path: string): string =>
  `process.getBuiltinModule("node:path").join(${folder}, ${JSON.stringify(path)})`;

/** Makes the entry point `built-in:NAME`: a script that runs that agent. */
const selfRunning: Plugin = {
  name: "built-in",
  setup(build): void {
    build.onResolve({ filter: /^built-in:/ }, ({ path }) => ({ path: path.split(":")[1]!, namespace: "built-in" }));
    build.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `import { launch } from "negotiation-arena/client"; ${importOf(path)} launch({ default: { ...agent, sessions: agent.sessions ?? ${SESSIONS_AT_ONCE} } });`,
      resolveDir: resolve(CLIENT),
    }));
  },
};

async function catalogueEntry(name: string): Promise<object> {
  const { description, role, protocols, parameters } = await loadAgent(name);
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
    // The form that load-runtime.ts runs.
    bundle({
      entryPoints: [`${CLIENT}/runtime.ts`],
      outfile: `dist/${RUNTIME}`,
      format: "cjs",
      banner: { js: '(function (module, require) { "use strict";' },
      footer: { js: "})" },
      ...QUICK_TO_PARSE,
      plugins: [leanWs],
    }),
    // What an author's bundle imports.
    bundle({
      entryPoints: ["negotiation-arena/client"],
      outfile: "dist/client.mjs",
      banner: {},
      plugins: [clientLoadedFrom(inFolder("import.meta.dirname", RUNTIME))],
    }),
    // CommonJS, which Node starts sooner than an ES module.
    bundle({
      entryPoints: Object.fromEntries(names.map((name) => [name, `built-in:${name}`])),
      outdir: "dist/agents",
      outExtension: { ".js": ".cjs" },
      format: "cjs",
      banner: {},
      ...QUICK_TO_PARSE,
      plugins: [selfRunning, clientLoadedFrom(inFolder("__dirname", `../${RUNTIME}`))],
    }),
  ]);
  writeFileSync("dist/agents/catalogue.json", JSON.stringify(await Promise.all(names.map(catalogueEntry)), null, 2));
  writeFileSync("dist/agents/components.json", JSON.stringify(componentCatalogue(), null, 2));
  return inputs.flat();
}
