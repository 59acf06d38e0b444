import { type ChildProcess, type IOType, spawn } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { Server } from "node:net";
import { constants } from "node:os";
import { basename } from "node:path";
import { log } from "@arena/system/log";
import type { Output } from "./output.ts";
import { pathsIn } from "./paths.ts";
import type { Reaper } from "./reaper.ts";
import type { Launch } from "./sandbox.ts";
import { processesInside, processesUnder, type Usage, UsageReader } from "./usage.ts";

/** How long an ended process waits for the last of its output, which a child of its own may hold open. */
const DRAIN_WAIT_MS = 200;
/** The ways in which a launch fails through the agent's own fault. Any other is the host's. */
const BAD_COMMAND = new Set(["ENOENT", "EACCES", "ENOEXEC", "ENOTDIR", "EISDIR", "ERR_INVALID_ARG_VALUE"]);
const JVM_NOTICE = "Picked up JAVA_TOOL_OPTIONS: -XX:MaxRAM=";
const CLOSE_ON_EXEC = 0o2000000;

/** What became of a process. `how` follows "its process". */
export type Ending =
  | { readonly kind: "exit"; readonly how: string }
  | { readonly kind: "bad-command"; readonly code: string }
  | { readonly kind: "host"; readonly message: string };

/** A process with all that it starts, in a process group of their own. */
export interface ProcessTree {
  /** Settles when the first process has ended. The rest are ended with it. */
  readonly ended: Promise<Ending>;
  signal(name: NodeJS.Signals): void;
  /** With `known`, a process that began since the last look may be missed. */
  usage(known: boolean): Usage | null;
}

export interface TreeOptions {
  readonly folder: string;
  readonly output: Output;
  readonly reaper: Reaper;
  /** Takes the listener that the sandbox hands over. */
  readonly adopt: (listener: Server) => void;
}

/** Bubblewrap reports an end by a signal as a shell does, as 128 and the signal's number. */
function describeStatus(status: number, sandboxed: boolean): string {
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  return sandboxed && signal ? `was ended by ${signal} (status ${status})` : `exited with status ${status}`;
}

/** Node throws for some of these, and emits the others. */
export function failureToStart({ code = "", message }: NodeJS.ErrnoException): Ending {
  return BAD_COMMAND.has(code) ? { kind: "bad-command", code } : { kind: "host", message };
}

/** The JVM announces the options that the arena gave it, which is nothing that the agent wrote. */
function withoutNotice(chunk: Buffer): Buffer {
  const isNotice = chunk.toString("latin1", 0, JVM_NOTICE.length) === JVM_NOTICE;
  return isNotice ? chunk.subarray(chunk.indexOf("\n") + 1) : chunk;
}

let inherited: number[] | undefined;

/** The descriptors that whoever started the arena left open, which every child would get. Each is covered by /dev/null. */
function inheritedDescriptors(): number[] {
  inherited ??= pathsIn("/proc/self/fdinfo").flatMap((path) => {
    const flags = existsSync(path) ? /^flags:\s*(\d+)/m.exec(readFileSync(path, "utf8"))?.[1] : undefined;
    return flags && (Number.parseInt(flags, 8) & CLOSE_ON_EXEC) === 0 ? Number(basename(path)) : [];
  });
  return inherited.filter((descriptor) => descriptor > 2);
}

/** Node's own spawn, since this is on the path of every fresh session and needs nothing that execa adds. */
function spawnFor({ command: [file, ...args], env, reports, filter, handsOver }: Launch, cwd: string): ChildProcess {
  const stdio: (IOType | "ipc" | number)[] = ["ignore", "pipe", "pipe"];
  const opened: number[] = [];
  const open = (path: string): number => opened[opened.push(openSync(path, "r")) - 1]!;
  try {
    if (reports) {
      for (const descriptor of inheritedDescriptors()) stdio[descriptor] = open("/dev/null");
      stdio[3] = "pipe";
      if (filter) stdio[4] = open(filter);
      if (handsOver) stdio[5] = "ipc";
    }
    const detached = process.platform !== "win32";
    return spawn(file!, args, { cwd, env, detached, stdio: Array.from(stdio, (each) => each ?? "ignore") });
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
}

export function startTree(launch: Launch, { folder, output, reaper, adopt }: TreeOptions): ProcessTree {
  const child = spawnFor(launch, folder);
  const { pid } = child;
  log.debug({ pid, command: launch.command }, "launched an agent");
  if (pid !== undefined) reaper.add(pid);
  child.stdout?.on("data", (chunk: Buffer) => output.write(chunk, "stdout"));
  child.stderr?.on("data", (chunk: Buffer) => output.write(withoutNotice(chunk), "stderr"));

  let report = "";
  let first: string | undefined;
  child.stdio?.[3]?.on("data", (chunk: Buffer) => {
    report += chunk;
    first ??= /"child-pid": *(\d+)\D/.exec(report)?.[1];
  });
  // No code of the agent runs until the channel has closed, so it can never write to it.
  child.once("message", (_, listener) => {
    if (listener instanceof Server) adopt(listener);
    if (child.connected) child.disconnect();
  });

  const reader = new UsageReader(() => {
    if (!launch.reports) return processesUnder(pid!);
    return first === undefined ? [] : processesInside(Number(first));
  });
  let exited = false;
  const signal = (name: NodeJS.Signals): void => {
    try {
      if (pid !== undefined && !exited) process.kill(process.platform === "win32" ? pid : -pid, name);
    } catch {
      // Nothing of it is left.
    }
  };
  child.once("exit", () => {
    signal("SIGKILL");
    exited = true;
    reader.close();
    reaper.delete(pid!);
    const cut = (): void => {
      for (const stream of child.stdio) stream?.destroy();
    };
    setTimeout(() => setImmediate(cut), DRAIN_WAIT_MS).unref();
  });

  const ended = new Promise<Ending>((resolve) => {
    child.on("error", (error) => {
      if (pid === undefined) resolve(failureToStart(error));
    });
    // A child's own "close" never comes once its channel has been disconnected.
    const drained = Promise.all(
      (child.stdio ?? []).map((pipe) => pipe && new Promise((done) => pipe.once("close", done))),
    );
    child.once("exit", async (status, endedBy) => {
      await drained;
      if (status === null) resolve({ kind: "exit", how: `was ended by ${endedBy}` });
      // Bubblewrap reports a status only for a command that it got as far as running.
      else if (launch.reports && !report.includes('"exit-code"'))
        resolve({ kind: "host", message: output.errorTail() });
      else resolve({ kind: "exit", how: describeStatus(status, launch.reports === true) });
    });
  }).finally(() => launch.temporary && rm(launch.temporary, { recursive: true, force: true }).catch(() => {}));

  const usage = (known: boolean): Usage | null =>
    process.platform !== "linux" || pid === undefined || exited ? null : reader.read(known);

  return { ended, signal, usage };
}
