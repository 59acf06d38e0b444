import { accessSync, constants, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve, sep } from "node:path";

/** Whether `path` is `folder` or lies inside it. Both are absolute and normalised. */
export function within(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The path with every link resolved, also when its last parts do not exist yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync(absolute);
  } catch {
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
  }
}

/** The paths of what is in a folder; none when it cannot be read. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program at this path. On Windows its name ends in one of PATHEXT's extensions, which the path may leave out. */
export function executableAt(path: string): string | undefined {
  if (sep === "/") return isExecutable(path) ? path : undefined;
  const extensions = (process.env.PATHEXT || ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean);
  const hasExtension = extensions.some((extension) => path.toLowerCase().endsWith(extension));
  // A program from the Microsoft Store is a link that `stat` cannot follow.
  const isFile = (file: string): boolean => {
    try {
      return !lstatSync(file).isDirectory();
    } catch {
      return false;
    }
  };
  return (hasExtension ? [path] : extensions.map((extension) => path + extension)).find(isFile);
}

/** Each place where this process's PATH has this command, in order. */
export function allOnPath(command: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  return folders.flatMap((folder) => (isAbsolute(folder) && executableAt(join(folder, command))) || []);
}

/** Where this process's PATH has this command. */
export function onPath(command: string): string | undefined {
  return allOnPath(command)[0];
}

/** The deepest of the first folder and its parents that holds all the others. */
export function commonFolder([first, ...others]: readonly string[]): string {
  let folder = first!;
  while (dirname(folder) !== folder && !others.every((path) => within(path, folder))) folder = dirname(folder);
  return folder;
}
