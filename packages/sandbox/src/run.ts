import { RunError } from "@arena/text/errors";
import { CoreWait, MOST_STRETCH, SAMPLE_MS } from "./core-wait.ts";
import { failureToStart, type ProcessEnd, startTree } from "./process-tree.ts";
import type { Reaper } from "./reaper.ts";
import type { SandboxedCommand } from "./sandbox.ts";

const MOST_OUTPUT_BYTES = 8 * 1024 * 1024;

export interface Completed {
  /** False when the command is no file that can be run. */
  readonly started: boolean;
  /** Null when it exited with status 0. */
  readonly failure: string | null;
  readonly stdout: string;
  readonly stderr: string;
}

/**
 * Runs a command once and collects its output. It is killed after `seconds`, not counting the time for which it
 * waited for a core. Rejects for a fault of the host.
 */
export async function runToCompletion(command: SandboxedCommand, reaper: Reaper, seconds: number): Promise<Completed> {
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const text = (stream: keyof typeof chunks): string => Buffer.concat(chunks[stream]).toString();
  let bytes = 0;
  const output = {
    write(chunk: Buffer, stream: keyof typeof chunks): void {
      bytes += chunk.length;
      if (bytes <= MOST_OUTPUT_BYTES) chunks[stream].push(chunk);
    },
    errorTail: (): string => text("stderr").trim(),
  };
  let timedOut = false;
  async function run(): Promise<ProcessEnd> {
    const launch = command.launch();
    if (!launch) return { kind: "bad-command", code: "ENOENT" };
    const tree = startTree(launch, { output, reaper, adopt() {} });
    const wait = new CoreWait(() => tree.usage(false));
    const latest = performance.now() + seconds * 1000 * MOST_STRETCH;
    const timer = setInterval(() => {
      timedOut ||= wait.ownTime() >= seconds * 1000 || performance.now() >= latest;
      if (timedOut) tree.signal("SIGKILL");
    }, SAMPLE_MS);
    return tree.ended.finally(() => clearInterval(timer));
  }
  const end = await run().catch(failureToStart);
  if (end.kind === "host") throw new RunError(end.message);
  const printed = { stdout: text("stdout"), stderr: text("stderr") };
  if (end.kind === "bad-command") return { started: false, failure: `it cannot be run (${end.code})`, ...printed };
  const failure = timedOut ? `it did not end within ${seconds} s` : `its process ${end.how}`;
  return { started: true, failure: end.status === 0 ? null : failure, ...printed };
}
