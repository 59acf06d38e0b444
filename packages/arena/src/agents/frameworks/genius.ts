import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { type AgentClass, type Bridge, type BridgeContext, onlyClass, outputOf, parseClassList } from "./bridge.ts";
import { codeFilesIn } from "./folder.ts";
import { buildAgent } from "./genius-build.ts";
import { findGeniusJars, type GeniusJars } from "./genius-jars.ts";
import { compile, hashFiles, javaIdentity, QUICK_JAVA } from "./java.ts";
import { shortName } from "./names.ts";

const MAIN_CLASS = "arena.genius.Bridge";

/** Compiles the bridge and the Java client against the user's Genius. Returns the folder of their classes. */
async function buildBridge(genius: GeniusJars, context: BridgeContext): Promise<string> {
  const roots = [installedPath("agents/java/src/arena"), installedPath("bridges/genius/src")];
  const sources = roots.flatMap(codeFilesIn).filter((file) => file.endsWith(".java"));
  const inputs = [hashFiles(sources, installedPath()), genius.identity, await javaIdentity()];
  return context.cache.get("bridge", inputs, async (output) => {
    const job = { sources, classPath: genius.jars, visiblePaths: [...roots, ...genius.jars], output };
    const { failure, stderr } = await compile(job, context);
    if (!failure) return;
    throw new InputError(
      `the Genius bridge needs Genius 10 and a JDK 17 or later, and does not compile against ${genius.path}:\n${stderr.slice(0, 2000).trim() || failure}`,
    );
  });
}

/** The agent classes in `code`. Finding them loads classes, so it happens in the sandbox. */
async function listClasses(
  code: readonly string[],
  { classPath, identity }: { classPath: readonly string[]; identity: unknown },
  context: BridgeContext,
): Promise<readonly AgentClass[]> {
  const folder = await context.cache.get("classes", [classPath, identity], async (draft) => {
    const command = [...QUICK_JAVA, "-cp", classPath.join(delimiter), MAIN_CLASS, "--list", ...code];
    const { classes } = parseClassList(outputOf(await context.run({ command, visiblePaths: classPath })));
    writeFileSync(join(draft, "classes.json"), JSON.stringify(classes));
  });
  return JSON.parse(readFileSync(join(folder, "classes.json"), "utf8"));
}

function jvmOptions(): string[] {
  const lines = readFileSync(installedPath("bridges/genius/jvm-options.txt"), "utf8").split("\n");
  return lines.filter((line) => !line.startsWith("#")).flatMap((line) => line.match(/\S+/g) ?? []);
}

export const geniusBridge: Bridge = {
  async list(context) {
    const genius = await findGeniusJars(context);
    const classPath = [await buildBridge(genius, context), ...genius.jars];
    const classes = await listClasses(genius.jars, { classPath, identity: genius.identity }, context);
    return { version: genius.version, path: genius.path, classes };
  },

  async prepare(agent, context) {
    const genius = await findGeniusJars(context);
    const [bridge, build] = await Promise.all([
      buildBridge(genius, context),
      agent.folder === undefined ? undefined : buildAgent(agent, genius, context),
    ]);
    // The agent's classes come before Genius's, so that a changed copy of one of Genius's examples is the one that plays.
    const classPath = [bridge, ...(build?.code ?? []), ...genius.jars];
    let name = agent.class;
    if (build && !agent.boa && !name?.includes(".")) {
      const own = await listClasses(build.code, { classPath, identity: build.identity }, context);
      const matches = own.filter((each) => name === undefined || shortName(each.class) === name);
      if (name === undefined || matches.length > 0) name = onlyClass(matches, agent);
    }
    const searched = [...classPath, ...(build?.resourceRoots ?? [])].join(delimiter);
    const args = agent.boa ? ["boaparty", JSON.stringify(agent.boa)] : [name!];
    return {
      command: ["java", ...jvmOptions(), "-cp", searched, MAIN_CLASS, ...args],
      visiblePaths: [bridge, ...(build ? [build.code[0]!] : []), ...genius.jars],
      env: agent.env,
      installed: { version: genius.version, path: genius.path },
      hiddenPaths: build?.hiddenPaths ?? [],
    };
  },
};
