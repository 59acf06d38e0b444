import { basename } from "node:path";
import type { SandboxRequest } from "./request.ts";

export const MEGABYTE = 1024 * 1024;

/** What one sandbox's processes may use together. The limit on memory comes with each request. */
export const LIMITS = {
  processes: 32,
  threads: 256,
  openFiles: 1024,
  /** To granted addresses. One more is closed at once, and a faster one waits its turn. */
  connections: 128,
  connectionsPerSecond: 200,
  fileBytes: 64 * MEGABYTE,
  temporaryBytes: 64 * MEGABYTE,
} as const;

/** The number of cores that a pool of workers should size itself by. It is not 1, since many programs subtract one. */
export const SHOWN_CORES = 2;
const JAVA_HEAP_SHARE = 0.7;

/** RLIMIT_DATA also counts what a runtime maps and never touches: thread stacks, and from Node 24 on 512 MB for code. */
const UNTOUCHED_MB = 768;
/** Each of Node's worker threads maps another 512 MB for its code. This is room for four. */
const NODE_WORKERS_MB = 4 * 512;
const NODE_COMMAND = /^(?:node|nodejs|npm|npx|tsx)$/;

/** The megabytes that one process may map. The resource monitor limits what the processes really use. */
function mappable({ runtime, command, limits: { memory } }: SandboxRequest): number {
  const mayHaveWorkers = runtime === "node" || (runtime === "detect" && NODE_COMMAND.test(basename(command[0]!)));
  return memory + UNTOUCHED_MB + (mayHaveWorkers ? NODE_WORKERS_MB : 0);
}

/** Shell commands that set the kernel's limits for all that follows. A limit that is already lower stays. */
export function ulimits(request: SandboxRequest, limitThreads: boolean): string {
  const { threads, openFiles, fileBytes } = LIMITS;
  const limits = ["-c 0", `-d ${mappable(request) * 1024}`, `-f ${fileBytes / 512}`, `-n ${openFiles}`];
  // Bash calls this limit -u, and dash -p.
  if (limitThreads) limits.push(`-u ${threads} || ulimit -p ${threads}`);
  return `{ ${limits.map((limit) => `ulimit ${limit};`).join(" ")} } 2>/dev/null`;
}

/** Runtimes size their heaps and thread pools by the machine. These tell them of the sandbox's share instead. */
export function runtimeSettings({ runtime, limits: { memory } }: SandboxRequest): Record<string, string> {
  // Any flag for V8 makes Node recompile its own library, which adds a fifth to a start.
  if (runtime === "minimal-node") return {};
  return {
    NODE_OPTIONS: `--max-old-space-size=${memory}`,
    // The heap would otherwise start at a share of the whole machine's memory.
    JAVA_TOOL_OPTIONS: `-XX:ActiveProcessorCount=1 -Xmx${Math.floor(memory * JAVA_HEAP_SHARE)}m -XX:InitialRAMPercentage=0.0 -XX:-UsePerfData`,
    // For Python from 3.13 on, joblib, Rust's Rayon, .NET and Julia.
    PYTHON_CPU_COUNT: String(SHOWN_CORES),
    LOKY_MAX_CPU_COUNT: String(SHOWN_CORES),
    RAYON_NUM_THREADS: "1",
    DOTNET_PROCESSOR_COUNT: "1",
    JULIA_CPU_THREADS: "1",
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    // PyArrow's own allocator maps 1 GB that it never touches, which RLIMIT_DATA would count.
    ARROW_DEFAULT_MEMORY_POOL: "system",
    GOMAXPROCS: "1",
    // Otherwise the order of a set of strings differs from process to process, and no seed repeats a session.
    PYTHONHASHSEED: "0",
    PYTHONUNBUFFERED: "1",
    PYTHONDONTWRITEBYTECODE: "1",
  };
}
