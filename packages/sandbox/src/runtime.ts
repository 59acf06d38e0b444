import { existsSync, lstatSync, readFileSync, readlinkSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { execa } from "execa";
import { isExecutable, onPath, pathsIn, realPath, within } from "./paths.ts";

import { editablePaths } from "./python-packages.ts";

const INTERPRETER = /^(?:node|nodejs|py|python|pypy|java|ruby|julia|php|perl|deno|bun)[\d.]*t?$/;
/** What a wrapper script is likely to call. */
const USUAL_INTERPRETERS = ["python3", "node", "java"];
/** The parts of an installation that running it takes. The rest of a prefix such as ~/.local is private. */
const RUNTIME_PARTS = ["bin", "lib", "lib64", "libexec", "conf", "ssl", "share/julia", "pyvenv.cfg", "release"];
const MOST_LINKS = 40;

/** What a command needs of this machine. */
export interface Runtime {
  /** The file to run. Null when there is none. */
  readonly executable: string | null;
  /** Folders for its PATH, before the system's. */
  readonly bins: readonly string[];
  /** Paths that come from this process's own PATH. */
  readonly trusted: readonly string[];
  /** Paths that the command and the links in its folder lead to. They are shown only if they are not hidden. */
  readonly untrusted: readonly string[];
  /** The code of its editable Python installs, which is shown on the same terms. */
  readonly projects: readonly string[];
}

/** A version manager's shim needs its whole home. The manager can name the real file, without running that. */
async function resolveShim(path: string, folder: string): Promise<string> {
  if (basename(dirname(path)) !== "shims") return path;
  const root = dirname(dirname(path));
  const name = basename(root).replace(/^\./, "");
  const manager = [join(root, "bin", name), onPath(name)].find((each) => each && isExecutable(each));
  if (!manager) return path;
  // Other managers' settings can hold code, so only pyenv is shown the command's folder, for its .python-version.
  const cwd = name === "pyenv" ? folder : homedir();
  const { stdout } = await execa(manager, ["which", basename(path)], { cwd, reject: false, timeout: 20_000 });
  return stdout && isExecutable(stdout) ? stdout : path;
}

async function locate(command: string, folder: string): Promise<string | null> {
  if (command.includes("/")) return isExecutable(resolve(folder, command)) ? resolve(folder, command) : null;
  const found = onPath(command) ?? (command === "node" ? process.execPath : undefined);
  // An agent.json from Windows calls Python by one of these names.
  if (!found && (command === "python" || command === "py")) return locate("python3", folder);
  return found ? resolveShim(found, folder) : null;
}

/** The file, then each link's target in turn. A virtual environment leads on to the Python that it was made from. */
function linkChain(file: string): string[] {
  const chain = [file];
  while (chain.length < MOST_LINKS && lstatSync(chain.at(-1)!, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const link = chain.at(-1)!;
    chain.push(resolve(realPath(dirname(link)), readlinkSync(link)));
  }
  const settings = join(dirname(dirname(file)), "pyvenv.cfg");
  const isFile = lstatSync(settings, { throwIfNoEntry: false })?.isFile();
  const base = isFile ? /^home *= *(\/.*)$/m.exec(readFileSync(settings, "utf8"))?.[1] : undefined;
  return [...chain, ...(base ? [join(base.trim(), "python3")] : [])].filter(isExecutable);
}

/** The paths that running the file needs. `trusted` says that our own PATH led to it, and not the code in `folder`. */
function pathsNeededBy(file: string, folder: string, trusted: boolean): string[] {
  return linkChain(file).flatMap((step) => {
    const bin = realPath(dirname(step));
    if (within(bin, folder)) return [];
    const known = trusted || INTERPRETER.test(basename(step));
    const installed = known && basename(bin) === "bin" && !within(realPath(homedir()), dirname(bin));
    const prefixes = new Set([dirname(bin), ...(basename(dirname(step)) === "bin" ? [dirname(dirname(step))] : [])]);
    if (!installed) return [step];
    return [...prefixes]
      .filter((prefix) => realPath(prefix) === dirname(bin))
      .flatMap((prefix) => RUNTIME_PARTS.map((part) => join(prefix, part)).filter((path) => existsSync(path)));
  });
}

/** Where `pip install --user` puts packages on Linux. */
export function pythonUserBase(): string {
  return process.env.PYTHONUSERBASE ?? join(homedir(), ".local");
}

/** The Node that runs this process, which every sandbox has. */
export function ownNode(): Runtime {
  const { execPath } = process;
  // A Node that was built against shared libraries finds them in its own prefix.
  const libraries = pathsIn(join(dirname(dirname(execPath)), "lib")).filter((path) => /\.so[.\d]*$/.test(path));
  return {
    executable: execPath,
    bins: [dirname(execPath)],
    trusted: [execPath, ...libraries],
    untrusted: [],
    projects: [],
  };
}

/** Finds what a command that starts in `folder` needs, without running any code from that folder. */
export async function findRuntime(command: string, folder: string): Promise<Runtime> {
  const executable = await locate(command, folder);
  const wrapper = !INTERPRETER.test(basename(command));
  const usual = wrapper ? await Promise.all(USUAL_INTERPRETERS.map((name) => locate(name, folder))) : [];
  const chosen = [command.includes("/") ? null : executable, ...usual].filter((path) => path !== null);
  const environments = pathsIn(folder).filter((path) => existsSync(join(path, "pyvenv.cfg")));
  const named = [executable, ...environments.map((path) => join(path, "bin", "python"))].filter((p) => p !== null);
  const userPackages = pathsIn(join(pythonUserBase(), "lib")).filter((path) => basename(path).startsWith("python"));
  const node = ownNode();
  const mayUsePython = wrapper || basename(command).startsWith("py");
  const trusted = [
    ...node.trusted,
    ...chosen.flatMap((path) => pathsNeededBy(path, folder, true)),
    ...(mayUsePython ? userPackages : []),
  ];
  const untrusted = named.flatMap((path) => pathsNeededBy(path, folder, false));
  const libraries = [...trusted, ...untrusted, ...environments.map((path) => join(path, "lib"))];
  // Debian's Python, in /usr, keeps what pip installs in /usr/local.
  if (libraries.includes("/usr/lib")) libraries.push("/usr/local/lib");
  return {
    executable,
    bins: [...(executable && !wrapper ? [executable] : []), ...chosen].map((path) => dirname(path)).concat(node.bins),
    trusted,
    untrusted,
    projects: mayUsePython ? editablePaths([...new Set(libraries)]) : [],
  };
}
