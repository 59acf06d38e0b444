import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { type Bridge, type BridgeCommand, type BridgeContext, onlyClass, outputOf, parseClassList } from "./bridge.ts";
import { FRAMEWORKS } from "./names.ts";

const DEFAULT_PYTHON = "python3";

const foldersOf = (searchPath: string | undefined, base: string): string[] =>
  (searchPath ?? "").split(delimiter).flatMap((each) => (each ? resolve(base, each) : []));

/** The folders in the arena's own PYTHONPATH, which a Python framework's agents may read and import from. */
export function organisersPythonPath(): string[] {
  return foldersOf(process.env.PYTHONPATH, ".").filter(existsSync);
}

export function pythonBridge(framework: "geniusweb" | "negmas"): Bridge {
  const interpreterOf = ({ installations }: BridgeContext): string => installations.python ?? DEFAULT_PYTHON;

  function commandFor(context: BridgeContext, importPath: readonly string[], ...args: string[]): BridgeCommand {
    const home = installedPath("bridges", framework);
    return {
      command: [interpreterOf(context), join(home, "main.py"), ...args],
      visiblePaths: [home, installedPath("bridges/python"), installedPath("agents/python")],
      // The bridge would otherwise start Python a second time to fix the hash seed.
      env: { PYTHONPATH: importPath.join(delimiter), PYTHONHASHSEED: "0" },
    };
  }

  async function ask(context: BridgeContext, importPath: readonly string[], ...args: string[]): Promise<string> {
    const completed = await context.run(commandFor(context, importPath, ...args));
    if (completed.started) return outputOf(completed);
    throw new InputError(
      `${interpreterOf(context)} cannot be run; name a Python that has ${FRAMEWORKS[framework]} with --python or ARENA_PYTHON`,
    );
  }

  return {
    async list(context) {
      return { ...parseClassList(await ask(context, organisersPythonPath(), "--list")), path: interpreterOf(context) };
    },
    async prepare(agent, context) {
      const { folder, libraries, env } = agent;
      // The working directory is not the agent's folder, so its own PYTHONPATH is made absolute.
      const importPath = [...foldersOf(env?.PYTHONPATH, folder ?? "."), ...libraries];
      const { version, classes } =
        agent.class === undefined
          ? parseClassList(await ask(context, importPath, "--list", folder!))
          : { version: (await ask(context, importPath, "--version")).trim(), classes: [] };
      const name = agent.class ?? onlyClass(classes, agent);
      // A class from a repository on PYTHONPATH may open that repository's data by relative paths.
      const top = name.split(".")[0]!;
      const home = folder ?? libraries.find((path) => [top, `${top}.py`].some((each) => existsSync(join(path, each))));
      const launch = commandFor(context, importPath, name, ...(home ? ["--folder", home] : []));
      return {
        ...launch,
        env: { ...launch.env, ...env, PYTHONPATH: launch.env!.PYTHONPATH },
        installed: { version, path: interpreterOf(context) },
        hiddenPaths: [],
      };
    },
  };
}

/** The folders of scenarios that NegMAS's package holds, among these folders of packages. */
export function packagedScenarios(packageFolders: readonly string[]): string[] {
  const inside = ["negmas/scenarios/CameraB", "negmas/tests/data"];
  return packageFolders.flatMap((folder) => inside.map((path) => join(folder, path))).filter(existsSync);
}
