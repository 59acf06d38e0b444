import { mkdtempSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Environment } from "@arena/sandbox/request";
import type { SandboxedCommand } from "@arena/sandbox/sandbox";
import { hashOf } from "@arena/system/hash";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { writeBoaScript } from "./boa.ts";
import { BUNDLE, bundleAgent, LAUNCHER, RUNTIME } from "./bundle.ts";
import { bundleUpload } from "./bundle-upload.ts";
import { type FolderListing, hashFolder } from "./folder-hash.ts";
import type { BridgeLaunch } from "./frameworks/bridge.ts";
import type { Framework } from "./frameworks/names.ts";
import { hiddenPathsFor, type Secrets } from "./hidden-paths.ts";
import { readManifest } from "./manifest.ts";
import { readablePaths } from "./sandbox-request.ts";
import { type AgentSource, bridgedClassOf } from "./source.ts";
import type { StoreCopies } from "./storage/folders.ts";

/** An agent's code, as it is to be run. */
export interface PreparedCode {
  readonly source: AgentSource;
  /** One of the arena's own files, a script that it bundled, a command in the agent's own folder, or a bridge. */
  readonly kind: "built-in" | "bundle" | "command" | "bridged";
  /** Changes when the agent's own code does. */
  readonly hash: string;
  /** What was hashed, if it plays from a folder that its user can change. */
  readonly files?: FolderListing;
  /** The folder of its code. Unless it is bridged, that is its working directory too. */
  readonly folder: string;
  readonly command: readonly string[];
  readonly env?: Environment;
  /** Absolute paths outside its folder that it may read. */
  readonly read?: readonly string[];
  readonly bridge?: Omit<BridgeLaunch, "command" | "env"> & {
    readonly framework: Framework;
    /** False when `folder` is the bridge's. */
    readonly hasOwnFolder: boolean;
  };
}

/** An agent's code, ready to be launched. */
export interface Program extends PreparedCode {
  readonly sandboxed: SandboxedCommand;
  /** Under `--persistence files`, where each of its processes gets its folder. */
  readonly storage?: StoreCopies;
}

/** `workspace` is a private folder that lasts as long as the code is in use. A script cannot import `secrets`, which are null without a sandbox. */
export async function prepareCode(
  source: AgentSource,
  workspace: string,
  secrets: Secrets | null,
): Promise<PreparedCode> {
  async function bundled(file: string): Promise<PreparedCode> {
    const folder = mkdtempSync(join(workspace, "agent-"));
    const uploaded = source.kind === "remote" ? undefined : source.confinedTo;
    // The script that joins BOA components is the arena's own.
    if (uploaded) await bundleUpload(file, folder, source.kind === "built-in" ? [...uploaded, file] : uploaded);
    else await bundleAgent(file, folder, secrets && hiddenPathsFor(source, secrets));
    const hash = hashOf(readFileSync(join(folder, BUNDLE)));
    return { source, kind: "bundle", hash, folder, command: [process.execPath, "--enable-source-maps", LAUNCHER] };
  }

  if (source.kind === "remote" && source.inCaller) {
    throw new InputError("a class inside a Python program played in this run, so only that program can play it anew");
  }
  if (source.kind === "remote") throw new InputError("this run has remote parties, so only its server can play it");
  if (source.kind === "built-in") {
    if (source.components) return bundled(writeBoaScript(source.components, workspace));
    const file = installedPath("dist/agents", `${source.name}.cjs`);
    const hash = hashOf(Buffer.concat([readFileSync(file), readFileSync(installedPath("dist", RUNTIME))]));
    return { source, kind: "built-in", hash, folder: dirname(file), command: [process.execPath, file] };
  }
  if (source.kind === "file") return bundled(source.path);
  if (source.kind === "framework" || bridgedClassOf(source)) {
    throw new InputError("an agent of Genius, GeniusWeb or NegMAS is not run by Node; debug it in its own framework");
  }
  const { main, command, env, read: listed = [] } = readManifest(source.path);
  const folder = realpathSync(source.path);
  const read = readablePaths(listed, folder, source, secrets ?? { secrets: [] });
  if (main === undefined)
    return { source, kind: "command", ...hashFolder(folder), folder, command: command!, env, read };
  const code = await bundled(resolve(source.path, main));
  return { ...code, hash: env ? hashOf(JSON.stringify([code.hash, env])) : code.hash, env, read };
}
