// Turns the sources, classes and jars in an agent's folder into a class path.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { InputError } from "@arena/text/errors";
import type { BridgeContext, BridgedAgent } from "./bridge.ts";
import { readClassFile } from "./class-file.ts";
import { codeFilesIn } from "./folder.ts";
import { type GeniusJars, isGeniusJar, OLD_GENIUS } from "./genius-jars.ts";
import { compile, hashFiles, javaIdentity, sourceRootOf } from "./java.ts";
import { shortName } from "./names.ts";

const TEMPLATES = `${sep}etc${sep}templates`;
const RESOURCES = `${sep}resources`;
const NOT_THE_AGENT = /^(?:src[\\/])?tests?[\\/]|(?:^|[\\/])module-info\.java$/;
const OLD_IMPORT = /package negotiator[\w.]* does not exist|import (?:static )?negotiator\./;

interface AgentBuild {
  /** The folder of its compiled classes, and its jars. */
  readonly code: readonly string[];
  /** Folders in which its classes may look for data. */
  readonly resourceRoots: readonly string[];
  /** Copies of Genius's jar and of its scenarios, which repositories often hold. */
  readonly hiddenPaths: readonly string[];
  /** Changes when `code` does. */
  readonly identity: unknown;
}

/** The folders with this ending that any of the files lie in. */
function foldersEndingIn(ending: string, files: readonly string[], root: string): string[] {
  const folders = files.flatMap((file) => {
    const at = file.indexOf(ending + sep, root.length);
    return at < 0 ? [] : file.slice(0, at + ending.length);
  });
  return [...new Set(folders)];
}

/** Each class goes where its package says, wherever its file lay. */
function copyClasses(files: readonly string[], output: string): void {
  for (const file of files) {
    const name = readClassFile(readFileSync(file))?.name;
    if (name === undefined) continue;
    const target = `${join(output, ...name.split("."))}.class`;
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(file, target);
  }
}

export async function buildAgent(agent: BridgedAgent, genius: GeniusJars, context: BridgeContext): Promise<AgentBuild> {
  const folder = agent.folder!;
  const files = codeFilesIn(folder);
  const ofType = (extension: string): string[] => files.filter((file) => file.endsWith(extension));
  const sources = ofType(".java").filter((file) => !NOT_THE_AGENT.test(relative(folder, file)));
  // Where a class has a source, the class file is what an editor left behind, and may be out of date.
  const sourceNames = new Set(sources.map((file) => basename(file, ".java")));
  const classes = ofType(".class").filter((file) => !sourceNames.has(basename(file, ".class").split("$")[0]!));
  const libraryJars = agent.libraries.flatMap((path) => [path, ...codeFilesIn(path)]).filter((f) => f.endsWith(".jar"));
  const geniusCopies = [...ofType(".jar"), ...libraryJars].filter(isGeniusJar);
  const jars = [...ofType(".jar"), ...libraryJars].filter((jar) => !geniusCopies.includes(jar));
  const libraryFolders = agent.libraries.filter((path) => !path.endsWith(".jar"));
  const sourceRoots = [...new Set(sources.map(sourceRootOf))];

  async function build(output: string): Promise<void> {
    copyClasses(classes, output);
    if (sources.length === 0) return;
    const classPath = [output, ...jars, ...libraryFolders, ...genius.jars];
    const job = { sources, classPath, visiblePaths: genius.jars, output };
    let result = await compile(job, context);
    // A repository may hold other sources that do not compile, so try the named class with only what it refers to.
    const named = sources.filter((file) => agent.class && basename(file, ".java") === shortName(agent.class));
    if (result.failure && named.length > 0 && named.length < sources.length) {
      const narrower = await compile({ ...job, sources: named, sourceRoots }, context);
      if (!narrower.failure || !result.stderr.includes(named[0]!)) result = narrower;
    }
    if (!result.failure) return;
    const errors = result.stderr.slice(0, 4000).trim() || result.failure;
    throw new InputError(`${folder} does not compile.${OLD_IMPORT.test(errors) ? ` ${OLD_GENIUS}` : ""}\n${errors}`);
  }

  const libraryClasses = libraryFolders.flatMap(codeFilesIn).filter((file) => file.endsWith(".class"));
  const inputs = hashFiles([...sources, ...classes, ...jars, ...libraryClasses], folder);
  const identity = [inputs, agent.class, genius.identity, await javaIdentity()];
  return {
    code: [await context.cache.get("agent", identity, build), ...jars],
    resourceRoots: [...new Set([folder, ...sourceRoots, ...foldersEndingIn(RESOURCES, files, folder)])].concat(
      libraryFolders,
    ),
    hiddenPaths: [
      ...geniusCopies,
      ...[folder, ...libraryFolders].flatMap((root) => foldersEndingIn(TEMPLATES, codeFilesIn(root), root)),
    ],
    identity,
  };
}
