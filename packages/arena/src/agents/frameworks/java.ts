import { isUtf8 } from "node:buffer";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, sep } from "node:path";
import { realPath } from "@arena/sandbox/paths";
import type { Completed } from "@arena/sandbox/run";
import { findRuntime } from "@arena/sandbox/runtime";
import { system } from "@arena/sandbox/systems/current";
import { hashOf } from "@arena/system/hash";
import { InputError } from "@arena/text/errors";
import type { BridgeContext } from "./bridge.ts";

const NEEDS_JDK = `a Genius agent needs a JDK 17 or later on PATH; install one, as with: ${system.installers.java}`;
/** For a JVM that runs for a second or two. */
export const QUICK_JAVA = ["java", "-XX:TieredStopAtLevel=1", "-Xss8m"];

/** Changes when the JDK on PATH does, whose classes an older one could not load. */
export async function javaIdentity(): Promise<unknown> {
  const { executable } = await findRuntime("java", process.cwd());
  return executable && [realPath(executable), statSync(executable).mtimeMs];
}

export function hashFiles(files: readonly string[], root: string): string[][] {
  return files.map((file) => [file.slice(root.length), hashOf(readFileSync(file))]);
}

/** The folder in which a source file's package starts, or the file's own folder if its path does not follow its package. */
export function sourceRootOf(file: string): string {
  const name = /^[ \t]*package\s+([\w.]+)\s*;/m.exec(readFileSync(file, "latin1"))?.[1];
  const suffix = name ? sep + name.replaceAll(".", sep) : "";
  return suffix && dirname(file).endsWith(suffix) ? dirname(file).slice(0, -suffix.length) : dirname(file);
}

interface Compilation {
  readonly sources: readonly string[];
  /** Where to look for sources that those refer to. */
  readonly sourceRoots?: readonly string[];
  readonly classPath: readonly string[];
  readonly visiblePaths: readonly string[];
  readonly output: string;
}

/** Runs the compiler of the JDK on PATH in the sandbox. Annotation processors and plug-ins are off, so no code of the agent runs. */
export async function compile(job: Compilation, context: BridgeContext): Promise<Completed> {
  const { sources, sourceRoots = [], classPath, visiblePaths, output } = job;
  // Sources from Windows often have a byte in a comment that is not UTF-8, which the compiler would refuse.
  const encoding = sources.every((file) => isUtf8(readFileSync(file))) ? "UTF-8" : "ISO-8859-1";
  const args = [
    ...["-d", output, "-cp", classPath.join(delimiter), "-sourcepath", sourceRoots.join(delimiter) || output],
    ...["-proc:none", "-processorpath", output, "-encoding", encoding, "-g", "-nowarn", "-Xmaxerrs", "10", ...sources],
  ];
  const argumentFile = join(output, "arguments");
  writeFileSync(argumentFile, args.map((arg) => JSON.stringify(arg)).join("\n"));
  const completed = await context.run({
    // Before JDK 18, the compiler would read its arguments' file in Windows's code page.
    command: [
      ...QUICK_JAVA,
      "-Dfile.encoding=UTF-8",
      "-m",
      "jdk.compiler/com.sun.tools.javac.Main",
      `@${argumentFile}`,
    ],
    visiblePaths,
    writablePaths: [output],
  });
  rmSync(argumentFile, { force: true });
  if (!completed.started || completed.stdout.includes("jdk.compiler not found")) throw new InputError(NEEDS_JDK);
  return completed;
}
