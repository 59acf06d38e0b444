import { basename, dirname, join, resolve } from "node:path";
import { execa } from "execa";
import { allOnPath, executableAt, onPath } from "../paths.ts";

/** Python's installer provides `python` and `py`, and only the Microsoft Store's provides `python3`. */
const PYTHON_NAMES = ["python3", "python", "py"];
const PYTHON = /^(?:\/usr\/bin\/)?(python3|python|py)$/;

/** Windows has a python.exe and a python3.exe that only point to the Microsoft Store, so each one found is tried. */
async function workingPython(preferred: string): Promise<string | null> {
  for (const file of [...new Set([preferred, ...PYTHON_NAMES])].flatMap(allOnPath)) {
    const { failed } = await execa(file, ["-I", "-S", "-c", "pass"], { reject: false, timeout: 30_000 });
    if (!failed) return file;
  }
  return null;
}

/** The file that a command means on Windows. An agent.json from Linux or macOS finds its Python too. */
export async function findWindowsCommand(command: string, folder: string): Promise<string | null> {
  const python = PYTHON.exec(command)?.[1];
  if (python) return workingPython(python);
  const path = resolve(folder, command);
  if (basename(command) === command) {
    return executableAt(path) ?? onPath(command) ?? (command === "node" ? process.execPath : null);
  }
  const isUnixEnvironment = /\\bin\\python3?$/.test(path);
  const inEnvironment = isUnixEnvironment ? executableAt(join(dirname(dirname(path)), "Scripts", "python")) : undefined;
  return executableAt(path) ?? inEnvironment ?? null;
}
