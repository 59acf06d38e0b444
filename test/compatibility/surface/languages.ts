import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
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

/** The client's sources as Launch.java compiles them for an agent that imports Gson, whose types the release had. */
function sourcesWithGson(arena: Installation, folder: string) {
  const sources = filesIn(arena.path("agents/java/src/arena"), ".java");
  const json = /JSON_BY_GSON = """(.*?)"""/s.exec(readFileSync(arena.path("agents/java/Launch.java"), "utf8"))?.[1];
  if (!json) return sources;
  writeFileSync(join(folder, "Json.java"), json);
  for (const file of sources.filter((each) => !basename(each).startsWith("Json"))) {
    const text = readFileSync(file, "utf8").replace("package arena;", "package arena; import com.google.gson.*;");
    writeFileSync(join(folder, basename(file)), text);
  }
  return filesIn(folder, ".java");
}

/** The public classes of the Java client, with their public and protected members as javap prints them. */
export async function javaFacts(arena: Installation, folder: string, gson: string) {
  await execa("javac", ["-cp", gson, "-d", folder, ...sourcesWithGson(arena, folder)]);
  const { stdout } = await execa("javap", ["-protected", ...filesIn(folder, ".class")]);
  return [...stdout.matchAll(/^public [\w ]*?(?:class|interface) (\S+).*\{\n((?: .*\n)*)\}/gm)].flatMap(
    ([, name, members]) => [name, ...(members.match(/\S.*/g) ?? []).map((member) => `${name}: ${member}`)],
  );
}
