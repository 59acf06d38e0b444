import { availableParallelism, totalmem } from "node:os";
import { execa } from "execa";
import { basicLevelRisks } from "./basic.ts";
import { type Bubblewrap, isRoot, UNBOUNDED_TEMPORARY, type Unavailable } from "./bubblewrap/detect.ts";
import { seccompFilter } from "./bubblewrap/seccomp.ts";
import { MEGABYTE } from "./limits.ts";
import { system } from "./systems/current.ts";

/** The result of checking one thing that the machine has or lacks. */
export interface Diagnostic {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
  /** How to get what is lacking. */
  readonly remedy: string | null;
}

export const has = (name: string, detail: string): Diagnostic => ({ name, ok: true, detail, remedy: null });
export const lacks = (name: string, detail: string, remedy: string): Diagnostic => ({
  name,
  ok: false,
  detail,
  remedy,
});

export function sandboxDiagnostics(found: Bubblewrap | Unavailable): Diagnostic[] {
  if (!("path" in found)) return [lacks("sandbox", `${found.problem}, so ${basicLevelRisks()}`, found.remedy)];
  const counted = "the arena counts processes at intervals, so a burst can overshoot before it is ended";
  return [
    has("sandbox", `${found.path} gives each party its own processes, network and files`),
    seccompFilter(false)
      ? has("system calls", "filtered")
      : lacks("system calls", `not filtered on ${process.arch}`, "use an x86-64 or ARM64 machine"),
    found.limitsTmpfs
      ? has("temporary folder", "bounded")
      : lacks("temporary folder", UNBOUNDED_TEMPORARY.problem, UNBOUNDED_TEMPORARY.remedy),
    found.limitsThreads
      ? has("process limit", "enforced by the kernel")
      : lacks(
          "process limit",
          counted,
          isRoot() ? "run the arena as an ordinary user" : "use Linux 5.14 or later, and a bwrap that is not setuid",
        ),
  ];
}

export function machineDiagnostic(): Diagnostic {
  const cores = availableParallelism();
  const detail = `${cores === 1 ? "1 core" : `${cores} cores`}, ${Math.round(totalmem() / MEGABYTE)} MB, Node ${process.versions.node}`;
  return cores > 1 ? has("machine", detail) : lacks("machine", detail, "use deadlines in rounds, or a second core");
}

/** For each runtime: what its starter needs, and arguments with which it prints its version only if it is that. */
const RUNTIMES = {
  python3: {
    needed: "Python 3.9 or later",
    probe: ["-I", "-c", "import sys; assert sys.version_info >= (3, 9); print('Python', sys.version.split()[0])"],
  },
  java: {
    needed: "JDK 17 or later",
    probe: ["-m", "jdk.compiler/com.sun.tools.javac.Main", "--release", "17", "--version"],
  },
};

/** Whether agents in this language can run, and with which installation. */
export async function runtimeDiagnostic(command: keyof typeof RUNTIMES): Promise<Diagnostic> {
  const { needed, probe } = RUNTIMES[command];
  const file = await system.findExecutable({ command: [command], folder: process.cwd() });
  const run = file && (await execa(file, probe, { reject: false, timeout: 30_000 }));
  if (run && !run.failed) return has(command, `${run.stdout.split(/\r?\n/)[0]}, at ${file}`);
  const detail = `${file ? `${file} is no ${needed}` : "not found"}; only agents in that language need it`;
  return lacks(command, detail, `install ${needed}, as with: ${system.installers[command]}`);
}
