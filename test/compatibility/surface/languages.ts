import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import type { Installation } from "../installation.ts";

export async function pythonFacts(arena: Installation, python: string) {
  const env = { PYTHONPATH: arena.path("agents/python"), PYTHONDONTWRITEBYTECODE: "1" };
  return (await execa(python, [fileURLToPath(new URL("python.py", import.meta.url))], { env, lines: true })).stdout;
}

function filesIn(folder: string, suffix: string) {
  return readdirSync(folder, { recursive: true }).flatMap((file) => (file.endsWith(suffix) ? join(folder, file) : []));
}

/** The public classes of the Java client, with their public and protected members as javap prints them. */
export async function javaFacts(arena: Installation, folder: string, gson: string) {
  await execa("javac", ["-cp", gson, "-d", folder, ...filesIn(arena.path("agents/java/src/arena"), ".java")]);
  const { stdout } = await execa("javap", ["-protected", ...filesIn(folder, ".class")]);
  return [...stdout.matchAll(/^public [\w ]*?(?:class|interface) (\S+).*\{\n((?: .*\n)*)\}/gm)].flatMap(
    ([, name, members]) => [name, ...(members.match(/\S.*/g) ?? []).map((member) => `${name}: ${member}`)],
  );
}
