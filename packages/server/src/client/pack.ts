import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { loadEsbuild } from "@arena/core/agents/bundle";
import { isGeniusJar } from "@arena/core/agents/frameworks/genius-jars";
import { describeFolder, MANIFEST } from "@arena/core/agents/manifest";
import { within } from "@arena/sandbox/paths";
import { InputError } from "@arena/text/errors";
import type { BuildFailure } from "esbuild";
import type { UploadedFile } from "../contract/types.ts";
import { isLeftOut, LEFT_OUT } from "../library/left-out.ts";
import { MEGABYTE } from "../options.ts";

function* pathsIn(root: string, segments: readonly string[] = []): Generator<string> {
  for (const entry of readdirSync(join(root, ...segments), { withFileTypes: true })) {
    const path = join(root, ...segments, entry.name);
    const isMarked = LEFT_OUT.folderMarkers.some((marker) => existsSync(join(path, marker)));
    if (isMarked || isLeftOut([...segments, entry.name].join("/"))) continue;
    if (entry.isDirectory()) {
      yield* pathsIn(root, [...segments, entry.name]);
    } else if (existsSync(path) && within(realpathSync(path), root) && statSync(path).isFile()) {
      yield [...segments, entry.name].join("/");
    } else {
      throw new InputError(`${path} is not a file inside ${root}; put a copy in its place, or remove it`);
    }
  }
}

export const isSentAsItIs = (file: string): boolean => /\.(py|zip|jar|java)$/i.test(file);

/** A script as it is or, if it imports other files or packages, bundled with them. */
async function packScript(file: string): Promise<UploadedFile> {
  const { build } = loadEsbuild();
  const { metafile, outputFiles } = await build({
    entryPoints: [file],
    absWorkingDir: dirname(file),
    write: false,
    bundle: true,
    metafile: true,
    platform: "node",
    format: "esm",
    external: ["negotiation-arena/client"],
    logLevel: "silent",
  }).catch(({ errors: [first] }: BuildFailure) => {
    const { location, text } = first!;
    throw new InputError(`${location ? `${resolve(dirname(file), location.file)}:${location.line}` : file}: ${text}`);
  });
  if (Object.keys(metafile.inputs).length === 1) return { name: basename(file), base64: readFileSync(file, "base64") };
  return {
    name: `${basename(file, extname(file))}.mjs`,
    base64: Buffer.from(outputFiles[0]!.contents).toString("base64"),
  };
}

/** The files of an upload. `path` is a real path: a script, a zip or an agent's folder. */
export async function packAgent(path: string, maxMegabytes: number): Promise<UploadedFile[]> {
  const tooLarge = new InputError(`${path} is larger than the ${maxMegabytes} MB that the server takes`);
  if (!statSync(path).isDirectory()) {
    if (statSync(path).size > maxMegabytes * MEGABYTE) throw tooLarge;
    return [
      isSentAsItIs(path) ? { name: basename(path), base64: readFileSync(path, "base64") } : await packScript(path),
    ];
  }
  const { main, env, read, framework } = describeFolder(path) ?? {};
  if (main !== undefined) {
    const script = await packScript(resolve(path, main));
    const manifest = Buffer.from(JSON.stringify({ main: script.name, env, read })).toString("base64");
    return env || read ? [script, { name: MANIFEST, base64: manifest }] : [script];
  }
  // This finds a copy of Genius under any name, which the rules by name cannot.
  const isOfGenius = (name: string): boolean => framework === "genius" && isGeniusJar(join(path, name));
  let size = 0;
  const names = [...pathsIn(path)].filter((name) => !isOfGenius(name));
  return names.map((name) => {
    const stats = statSync(join(path, name));
    size += stats.size;
    if (size > maxMegabytes * MEGABYTE) throw tooLarge;
    return { name, base64: readFileSync(join(path, name), "base64"), executable: (stats.mode & 0o100) !== 0 };
  });
}
