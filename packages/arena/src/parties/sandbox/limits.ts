import type { Code } from "../program.ts";

export const MEGABYTE = 1024 * 1024;

/** What one party's processes may use together. Its memory is a setting of the run. */
export const PARTY_LIMITS = {
  processes: 32,
  threads: 256,
  openFiles: 1024,
  fileBytes: 64 * MEGABYTE,
  temporaryBytes: 64 * MEGABYTE,
} as const;

/** The kernel also counts what a runtime maps and never touches: thread stacks, and in Node 24 512 MB for compiled code. */
const UNTOUCHED_MB = 768;

/** Shell commands that set the kernel's limits for all that follows. A limit that is already lower stays. */
export function ulimits(memory: number, countThreads: boolean): string {
  const { threads, openFiles, fileBytes } = PARTY_LIMITS;
  const limits = ["-c 0", `-d ${(memory + UNTOUCHED_MB) * 1024}`, `-f ${fileBytes / 512}`, `-n ${openFiles}`];
  // Bash calls this limit -u, and dash -p.
  if (countThreads) limits.push(`-u ${threads} || ulimit -p ${threads}`);
  return `{ ${limits.map((limit) => `ulimit ${limit};`).join(" ")} } 2>/dev/null`;
}

/** Runtimes size their heaps and thread pools by the machine. These tell them of the party's share instead. */
export function runtimeSettings(memory: number, { kind }: Code): Record<string, string> {
  // Any flag for V8 makes Node recompile its own library, which adds a fifth to a start. Built-in agents stay small.
  if (kind === "built-in") return {};
  return {
    NODE_OPTIONS: `--max-old-space-size=${memory}`,
    JAVA_TOOL_OPTIONS: `-XX:MaxRAM=${memory}m -XX:MaxRAMPercentage=70 -XX:ActiveProcessorCount=1 -XX:-UsePerfData`,
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    GOMAXPROCS: "1",
    PYTHONUNBUFFERED: "1",
    PYTHONDONTWRITEBYTECODE: "1",
  };
}
