// What the Java and the Python bridges have in common.
import type { Role } from "@arena/protocol-schema";
import type { Environment } from "@arena/sandbox/request";
import type { Completed } from "@arena/sandbox/run";
import { InputError } from "@arena/text/errors";
import type { BuildCache } from "../build-cache.ts";
import type { FrameworkVersion, Installations } from "./installations.ts";
import { FRAMEWORKS, type Framework } from "./names.ts";

/** The components of a Genius BOA party, as the Genius bridge takes them. */
export type BoaComponents = Readonly<Record<string, { class: string; params: Readonly<Record<string, number>> }>>;

/** A framework's class to host. */
export interface BridgedAgent {
  readonly framework: Framework;
  /** Absent for the only agent class in `folder`. */
  readonly class?: string;
  readonly boa?: BoaComponents;
  /** The real path of the folder with its code, unless the class is the framework's own. */
  readonly folder?: string;
  /** Further files and folders in which to look for code. */
  readonly libraries: readonly string[];
  readonly env?: Environment;
}

/** A command with the files that it needs, apart from the agent's own. */
export interface BridgeCommand {
  readonly command: readonly string[];
  readonly visiblePaths: readonly string[];
  readonly env?: Environment;
}

export interface BridgeContext {
  readonly installations: Installations;
  readonly cache: BuildCache;
  /** Runs a tool such as the compiler in the sandbox, where it also sees the agent's own files. */
  run(tool: BridgeCommand & { readonly writablePaths?: readonly string[] }): Promise<Completed>;
}

export interface AgentClass {
  readonly class: string;
  readonly role: Role;
}

export interface ClassList extends FrameworkVersion {
  readonly classes: readonly AgentClass[];
}

export interface BridgeLaunch extends BridgeCommand {
  readonly installed: FrameworkVersion;
  /** What the agent must not see in its own folder. */
  readonly hiddenPaths: readonly string[];
}

/** Each method throws an InputError when the framework is missing or the agent's code is at fault. */
export interface Bridge {
  /** The framework's own agent classes. */
  list(context: BridgeContext): Promise<ClassList>;
  /** Builds what the agent needs, and gives the command that hosts it. */
  prepare(agent: BridgedAgent, context: BridgeContext): Promise<BridgeLaunch>;
}

const MOST_LISTED = 12;

/** The standard output of a tool that must succeed. */
export function outputOf({ failure, stdout, stderr }: Completed): string {
  if (failure === null) return stdout;
  throw new InputError(stderr.slice(0, 4000).trim() || failure);
}

/** Reads what a bridge prints for --list. It is the last line, since importing a framework may print too. */
export function parseClassList(stdout: string): Omit<ClassList, "path"> {
  return JSON.parse(stdout.trim().split("\n").at(-1)!);
}

/** The class of a folder that names none. */
export function onlyClass(classes: readonly AgentClass[], { framework, folder }: BridgedAgent): string {
  const names = classes.map((each) => each.class);
  if (names.length === 1) return names[0]!;
  if (names.length === 0) throw new InputError(`${folder} holds no agent class of ${FRAMEWORKS[framework]}`);
  const listed = names.slice(0, MOST_LISTED).join(", ") + (names.length > MOST_LISTED ? ", …" : "");
  const example = `{"framework": "${framework}", "class": "${names[0]}"}`;
  throw new InputError(
    `${folder} holds ${names.length} agent classes (${listed}); name one in an agent.json such as ${example}`,
  );
}
