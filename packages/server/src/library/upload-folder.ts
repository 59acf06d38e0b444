// An upload's folder holds the files as they were sent, and whatever the server must add so that they run here.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, delimiter, join, relative, sep } from "node:path";
import { MANIFEST, type Manifest } from "@arena/core/agents/manifest";
import { installedPath } from "@arena/system/installation";

/** The folder of the server's additions. Where it exists, the agent.json is the server's too. */
export const ADDITIONS = ".arena-server";
const SENT_MANIFEST = join(ADDITIONS, "sent.json");
const PYTHON_CLIENT = "negotiation_arena";

/** Writes the agent.json with which the upload is run, and keeps the one that was sent. */
export function replaceManifest(folder: string, manifest: Partial<Manifest>): void {
  mkdirSync(join(folder, ADDITIONS), { recursive: true });
  if (existsSync(join(folder, MANIFEST))) renameSync(join(folder, MANIFEST), join(folder, SENT_MANIFEST));
  writeFileSync(join(folder, MANIFEST), JSON.stringify(manifest));
}

/** Puts `python` first in the command of the agent.json that `replaceManifest` wrote. A crash leaves that file whole. */
export function setPython(folder: string, python: string): void {
  const [path, draft] = [join(folder, MANIFEST), join(folder, ADDITIONS, "draft.json")];
  const manifest: Manifest = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(draft, JSON.stringify({ ...manifest, command: manifest.command!.with(0, python) }));
  renameSync(draft, path);
}

/** Adds the Python client, and returns the variables under which Python finds it. An upload's own copy comes first. */
export function addPythonClient(folder: string, env: Manifest["env"] = {}): Manifest["env"] {
  const filter = (path: string): boolean => basename(path) !== "__pycache__";
  cpSync(installedPath("agents/python", PYTHON_CLIENT), join(folder, ADDITIONS, PYTHON_CLIENT), {
    recursive: true,
    filter,
  });
  return { ...env, PYTHONPATH: [env.PYTHONPATH ?? [], ADDITIONS].flat().join(delimiter) };
}

/** The regular files in and below a folder, by their relative paths with slashes. */
export function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, "/")).sort();
}

/** The files as they were sent. */
export function* sentFiles(folder: string): Generator<{ name: string; bytes: Buffer }> {
  const adapted = existsSync(join(folder, ADDITIONS));
  for (const name of filesIn(folder).filter((each) => !each.startsWith(`${ADDITIONS}/`))) {
    const path = join(folder, adapted && name === MANIFEST ? SENT_MANIFEST : name);
    if (existsSync(path)) yield { name, bytes: readFileSync(path) };
  }
}
