import { homedir } from "node:os";
import { basename, dirname, isAbsolute } from "node:path";
import { execa } from "execa";
import { within } from "./paths.ts";
import type { Environment, SandboxRequest } from "./request.ts";
import { pythonUserBase } from "./runtime.ts";
import { system } from "./systems/current.ts";

const PYTHON = /^(?:py|python|pypy)[\d.]*t?(?:\.exe)?$/i;
/** With these flags, Python imports nothing from the working directory or from installed packages. */
const QUESTION = ["-I", "-S", "-X", "utf8", "-c", "import site; print(site.getuserbase())"];

const answers = new Map<string, Promise<string>>();

async function ask(python: string, kept: Environment): Promise<string> {
  const env = { ...kept, HOME: homedir(), APPDATA: process.env.APPDATA };
  const options = { cwd: dirname(python), env, extendEnv: false, reject: false, timeout: 30_000 } as const;
  const { stdout = "" } = await execa(python, QUESTION, options);
  return isAbsolute(stdout) ? stdout : pythonUserBase();
}

/**
 * Where `pip install --user` puts packages for the request's command, which is `file`. That differs between systems
 * and builds of Python, so the interpreter is asked. For a script, or a Python in the agent's folder, PATH's is asked.
 */
export async function userBaseFor(file: string | null, request: SandboxRequest, kept: Environment): Promise<string> {
  if (request.runtime !== "detect" || process.env.PYTHONUSERBASE) return pythonUserBase();
  const isInstalled = file !== null && PYTHON.test(basename(file)) && !within(file, request.folder);
  const python = isInstalled ? file : await system.findExecutable({ ...request, command: ["python3"] });
  if (python === null) return pythonUserBase();
  if (!answers.has(python)) answers.set(python, ask(python, kept));
  return answers.get(python)!;
}
