// Lets the classes in a Genius tournament file play as themselves, through the Genius bridge.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Params } from "@arena/protocol-schema";
import { commonFolder } from "@arena/sandbox/paths";
import type { ComponentKind } from "../../agents/boa.ts";
import { readClassFile } from "../../agents/frameworks/class-file.ts";
import { GENIUS_BOA } from "../../agents/frameworks/genius-boa.ts";
import type { GeniusComponent } from "./genius-boa.ts";
import { simpleName } from "./genius-classes.ts";

/** An agent of the form `genius:CLASS`. */
export interface OwnClass {
  readonly agent: string;
  readonly params?: Params;
  /** The folder with its class files, unless they are in Genius's jars. */
  readonly classFolder?: string;
}

/** Genius takes a class's name or the path of its file. Either may lead to a file beside the tournament file. */
function locate(classPath: string, tournamentFile: string): { name: string; classFolder?: string } {
  const isPath = classPath.endsWith(".class");
  const relative = isPath ? classPath.replaceAll("\\", "/") : `${classPath.replaceAll(".", "/")}.class`;
  const file = resolve(dirname(tournamentFile), relative);
  const name = statSync(file, { throwIfNoEntry: false })?.isFile() && readClassFile(readFileSync(file))?.name;
  // The path is often one on its author's machine, so the class is then looked for by its short name.
  if (!name) return { name: isPath ? simpleName(classPath) : classPath };
  // The folder of its outermost package holds the other classes that it needs.
  const packages = name.split(".").slice(1, -1);
  let classFolder = realpathSync(dirname(file));
  while (basename(classFolder) === packages.pop()) classFolder = dirname(classFolder);
  return { name, classFolder };
}

export function ownParty(classPath: string, tournamentFile: string): OwnClass {
  const { name, classFolder } = locate(classPath, tournamentFile);
  return { agent: `genius:${name}`, classFolder };
}

export function ownBoaParty(
  components: readonly ({ kind: ComponentKind } & Omit<GeniusComponent, "counterpart">)[],
  tournamentFile: string,
): OwnClass {
  const params: Params = {};
  const folders: string[] = [];
  for (const { kind, classPath, parameters } of components) {
    const { name, classFolder } = locate(classPath, tournamentFile);
    params[kind] = name;
    for (const [parameter, value] of Object.entries(parameters)) params[`${kind}.${parameter}`] = value;
    if (classFolder) folders.push(classFolder);
  }
  return { agent: `genius:${GENIUS_BOA}`, params, classFolder: folders.length > 0 ? commonFolder(folders) : undefined };
}
