import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathsIn } from "@arena/sandbox/paths";
import { InputError } from "@arena/text/errors";
import { strFromU8, unzipSync, zipSync } from "fflate";
import type { BridgeContext } from "./bridge.ts";
import { codeFilesIn } from "./folder.ts";
import type { FrameworkVersion } from "./installations.ts";

const PARTY_CLASS = "genius/core/parties/NegotiationParty.class";
const OLD_AGENT_CLASS = "negotiator/Agent.class";
const JAR_MANIFEST = "META-INF/MANIFEST.MF";
/** Genius's jar holds a copy of etc/templates, and so every profile of the usual scenarios. */
const TEMPLATE = /^(?:genius|etc)\/templates\//;
/** The fixed part of an entry in a zip file's central directory. */
const SMALLEST_ENTRY_BYTES = 46;
const SUMMARY = "summary.json";

export const OLD_GENIUS =
  "It is written for the negotiator.* packages of Genius 8 and earlier. Genius 9 renamed them to genius.core.*, and the arena needs that or a later release; change the imports, as from negotiator.Bid to genius.core.Bid.";

export interface GeniusJars extends FrameworkVersion {
  /** Genius's own jar comes first. None holds a scenario. */
  readonly jars: readonly string[];
  /** Changes when any of the jars does. */
  readonly identity: unknown;
}

interface Summary {
  /** Null for a jar that is not Genius's own. */
  readonly version: string | null;
  readonly hasTemplates: boolean;
}

/** Empty for a file that is no jar. */
function entryNames(bytes: Uint8Array): string[] {
  const names: string[] = [];
  const collect = ({ name }: { name: string }): false => {
    // A damaged jar may claim billions of entries, and the library would go through them all.
    if (names.push(name) * SMALLEST_ENTRY_BYTES > bytes.length) throw new RangeError();
    return false;
  };
  try {
    unzipSync(bytes, { filter: collect });
  } catch {
    return [];
  }
  return names;
}

/** Whether the file is a jar of Genius itself, of any release. Agents' repositories often hold one. */
export function isGeniusJar(file: string): boolean {
  if (!file.endsWith(".jar")) return false;
  return entryNames(readFileSync(file)).some((name) => name === PARTY_CLASS || name === OLD_AGENT_CLASS);
}

function versionOf(jar: string, bytes: Uint8Array): string {
  const manifest = unzipSync(bytes, { filter: ({ name }) => name === JAR_MANIFEST })[JAR_MANIFEST];
  const stated = manifest && /^Implementation-Version: *(\S+)/m.exec(strFromU8(manifest))?.[1];
  return stated ?? /\d+(?:\.\d+)+/.exec(basename(jar))?.[0] ?? "unknown";
}

/** Writes the jar's summary and, if it holds templates, a copy without them. */
function examine(jar: string, folder: string): void {
  const bytes = readFileSync(jar);
  const names = entryNames(bytes);
  const hasTemplates = names.some((name) => TEMPLATE.test(name));
  if (hasTemplates) {
    const files = unzipSync(bytes, { filter: ({ name }) => !TEMPLATE.test(name) && !name.endsWith("/") });
    writeFileSync(join(folder, "genius.jar"), zipSync(files, { level: 0 }));
  }
  const summary: Summary = { version: names.includes(PARTY_CLASS) ? versionOf(jar, bytes) : null, hasTemplates };
  writeFileSync(join(folder, SUMMARY), JSON.stringify(summary));
}

function jarsAt(path: string): string[] {
  if (!existsSync(path)) throw new InputError(`Genius is not at ${path}: there is no such file or folder`);
  // The second list has no links, and a package manager's folder of jars often has nothing else.
  const files = statSync(path).isDirectory() ? [...pathsIn(path).sort(), ...codeFilesIn(path)] : null;
  const jars = files?.filter((file) => file.endsWith(".jar") && existsSync(file) && statSync(file).isFile()) ?? [path];
  return [...new Set(jars.map((jar) => realpathSync(jar)))];
}

export async function findGeniusJars({ installations: { genius: path }, cache }: BridgeContext): Promise<GeniusJars> {
  if (path === undefined) {
    throw new InputError("a Genius agent needs Genius; name its jar or its folder with --genius or ARENA_GENIUS");
  }
  const found = await Promise.all(
    jarsAt(path).map(async (jar) => {
      const { size, mtimeMs } = statSync(jar);
      const folder = await cache.get("jar", [jar, size, mtimeMs], (draft) => examine(jar, draft));
      const { version, hasTemplates }: Summary = JSON.parse(readFileSync(join(folder, SUMMARY), "utf8"));
      return { version, key: basename(folder), jar: hasTemplates ? join(folder, "genius.jar") : jar };
    }),
  );
  const own = found.find(({ version }) => version !== null);
  if (!own) {
    throw new InputError(`${path} has no jar of Genius 9 or later; name that jar or its folder with --genius`);
  }
  const jars = [...new Set([own, ...found].map(({ jar }) => jar))];
  return { path, version: own.version!, jars, identity: found.map(({ key }) => key) };
}
