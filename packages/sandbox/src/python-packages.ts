import { existsSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, isAbsolute, join } from "node:path";
import { pathsIn, realPath, within } from "./paths.ts";

const isPythonFolder = (path: string): boolean => /^(?:python|pypy)\d/.test(basename(path));

/** The folders of installed packages in an installation's `lib`, or in a `python3.x` folder in it. */
export function pythonPackageFolders(path: string): string[] {
  const versions = isPythonFolder(path) ? [path] : basename(path) === "lib" ? pathsIn(path).filter(isPythonFolder) : [];
  return versions.flatMap((each) => [join(each, "site-packages"), join(each, "dist-packages")]).filter(existsSync);
}

/** The paths that one file among the installed packages adds to what Python can import. */
function pathsAddedBy(file: string): string[] {
  const name = basename(file);
  const isFinder = /^__editable__.*_finder\.py$/.test(name);
  if (!(isFinder || name.endsWith(".pth")) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const text = readFileSync(file, "utf8");
  if (!isFinder) return text.split("\n").map((line) => line.trim());
  // Setuptools maps each package to its folder, and each module to its file without the extension.
  const mapping = /^MAPPING\b.*$/m.exec(text)?.[0] ?? "";
  return [...mapping.matchAll(/: *(['"])(.+?)\1/g)].flatMap(([, , path]) => [path!, `${path}.py`]);
}

/** Where the code of editable installs (`pip install -e`) lies. It is found by reading files, so no Python is run. */
export function editablePaths(installationPaths: readonly string[]): string[] {
  const added = installationPaths.flatMap(pythonPackageFolders).flatMap(pathsIn).flatMap(pathsAddedBy);
  // A path that holds the user's whole home is no project.
  const isProject = (path: string): boolean => existsSync(path) && !within(realPath(homedir()), realPath(path));
  return [...new Set(added.filter((path) => isAbsolute(path) && isProject(path)))];
}
