import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { closeSync, openSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { Server } from "node:net";
import { constants } from "node:os";
import { basename } from "node:path";
import { log } from "@arena/system/log";
import { execa, type Options, type ResultPromise } from "execa";
import { Forwarder } from "./forwarding.ts";
import type { Output } from "./output.ts";
import { onPath, pathsIn } from "./paths.ts";
import type { Reaper } from "./reaper.ts";
import type { Launch } from "./sandbox.ts";
import { system } from "./systems/current.ts";
import { processesInside, processesUnder, type Usage } from "./usage.ts";

/** How long an ended process waits for the last of its output, which a child of its own may hold open. */
const DRAIN_WAIT_MS = 200;
const BAD_ARGUMENT = "ERR_INVALID_ARG_VALUE";
/** The ways in which a spawn fails because of the command. Any other is the host's fault. */
const BAD_COMMAND = new Set(["ENOENT", "EACCES", "ENOEXEC", "ENOTDIR", "EISDIR", BAD_ARGUMENT]);
const STATUS_OF_SIGKILL = 128 + constants.signals.SIGKILL;
const JVM_NOTICE = "Picked up JAVA_TOOL_OPTIONS: -XX:ActiveProcessorCount=1 ";
/** The highest descriptor that a launch uses. Node marks those up to 15 as close-on-exec when it starts. */
const LISTENER_DESCRIPTOR = 5;
const CLOSE_ON_EXEC = 0o2000000;

/** What became of a process. `how` follows "its process", and `killed` says that SIGKILL may have ended it. */
export type ProcessEnd =
  | { readonly kind: "exit"; readonly how: string; readonly status: number | null; readonly killed?: boolean }
  | { readonly kind: "bad-command"; readonly code: string }
  | { readonly kind: "host"; readonly message: string };

/** A process with all that it starts, in a process group of their own. */
export interface ProcessTree {
  /** Settles when the first process has ended. The rest are ended with it. */
  readonly ended: Promise<ProcessEnd>;
  signal(name: NodeJS.Signals): void;
  /** With `knownOnly`, a process that began since the last call may be missed. */
  usage(knownOnly: boolean): Usage | null;
}

interface TreeOptions {
  readonly output: Pick<Output, "write" | "errorTail">;
  readonly reaper: Reaper;
  /** Takes the endpoint's listener, which the sandbox hands over. */
  readonly adopt: (listener: Server) => void;
}

/** Bubblewrap reports an end by a signal as a shell does, as 128 and the signal's number. */
function describeStatus(status: number, sandboxed: boolean): string {
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  return sandboxed && signal ? `was ended by ${signal} (status ${status})` : `exited with status ${status}`;
}

const cannotStart = (why: string): ProcessEnd => ({ kind: "host", message: `cannot start a process: ${why}` });

/** For an error thrown before any spawn. A file that is missing then is one of the host's own, never the command's. */
export function failureToStart({ code, message }: { code?: string; message: string }): ProcessEnd {
  return code === BAD_ARGUMENT ? { kind: "bad-command", code } : cannotStart(message);
}

/** Removes the line in which the JVM announces the options that the sandbox gave it. */
function withoutNotice(chunk: Buffer): Buffer {
  const isNotice = chunk.toString("latin1", 0, JVM_NOTICE.length) === JVM_NOTICE;
  return isNotice ? chunk.subarray(chunk.indexOf("\n") + 1) : chunk;
}

let inherited: number[] | undefined;
let closingTools: (string | undefined)[] | undefined;

function staysOpenOnExec(fdinfo: string): boolean {
  try {
    const flags = /^flags:\s*(\d+)/m.exec(readFileSync(fdinfo, "utf8"))?.[1];
    return flags !== undefined && (Number.parseInt(flags, 8) & CLOSE_ON_EXEC) === 0;
  } catch (error) {
    // It has been closed since the listing, perhaps by another thread.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
    throw error;
  }
}

/** The descriptors that our own parent left open, which every child would get. */
function inheritedDescriptors(): number[] {
  inherited ??= pathsIn("/proc/self/fdinfo")
    .filter(staysOpenOnExec)
    .map((path) => Number(basename(path)));
  return inherited.filter((descriptor) => descriptor > LISTENER_DESCRIPTOR);
}

/**
 * When descriptors run out, Node's child has no `stdio`, so execa throws before it listens for the child's "error"
 * event, which would then end this process. So the listener is added as Node creates the child.
 */
function spawnGuarded(file: string, args: readonly string[], options: Options): ResultPromise {
  const listen = (message: unknown): void => void (message as { process: ChildProcess }).process.on("error", () => {});
  subscribe("child_process", listen);
  try {
    return execa(file, args, options);
  } catch (error) {
    const hasNoStdio = error instanceof TypeError && error.message.includes("stdio");
    throw hasNoStdio ? new Error("too many open files (EMFILE)") : error;
  } finally {
    unsubscribe("child_process", listen);
  }
}

/**
 * The words to put before a command so that it starts without these descriptors. Covering them in `stdio` works too, but
 * execa's time grows with the square of the highest number. A plain sh cannot close a descriptor above 9.
 */
function closingPrefix(descriptors: readonly number[]): string[] | null {
  if (descriptors.length === 0) return [];
  closingTools ??= [onPath("bash"), onPath("env")];
  const [bash, env] = closingTools;
  if (!bash || !env) return null;
  const script = `exec ${descriptors.map((descriptor) => `${descriptor}<&-`).join(" ")}; exec "$0" -u SHLVL -u _ "$@"`;
  return [bash, "--norc", "-c", script, env];
}

function spawnFor({ command, cwd, env, reportsStatus, filter, listeners }: Launch): ResultPromise {
  if (command.some((word) => word.includes("\0"))) throw Object.assign(new Error(), { code: BAD_ARGUMENT });
  const stdio: (string | number)[] = ["ignore", "pipe", "pipe"];
  const unwanted = reportsStatus ? inheritedDescriptors() : [];
  const prefix = closingPrefix(unwanted);
  const [file, ...args] = [...(prefix ?? []), ...command];
  const opened: number[] = [];
  const open = (path: string): number => opened[opened.push(openSync(path, "r")) - 1]!;
  try {
    if (reportsStatus) {
      for (const descriptor of prefix ? [] : unwanted) stdio[descriptor] = open("/dev/null");
      stdio[3] = "pipe";
      if (filter) stdio[4] = open(filter);
      // execa's own `ipc` option cannot receive a listener, so the channel is Node's.
      if (listeners?.length) stdio[LISTENER_DESCRIPTOR] = "ipc";
    }
    return spawnGuarded(file!, args, {
      cwd,
      env,
      extendEnv: false,
      stdio: Array.from(stdio, (each) => each ?? "ignore") as unknown as Options["stdio"],
      serialization: "json",
      detached: system.hasProcessGroups,
      buffer: false,
      reject: false,
    });
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
}

export function startTree(launch: Launch, { output, reaper, adopt }: TreeOptions): ProcessTree {
  const child = spawnFor(launch);
  const { pid } = child;
  const pipes: ChildProcess["stdio"] = (child as unknown as ChildProcess).stdio;
  log.debug({ pid, command: launch.command }, "launched a process");
  if (pid !== undefined) reaper.add(pid);
  pipes[1]?.on("data", (chunk: Buffer) => output.write(chunk, "stdout"));
  pipes[2]?.on("data", (chunk: Buffer) => output.write(withoutNotice(chunk), "stderr"));

  let status = "";
  /** The first process inside bubblewrap's namespace. It leads the process group of all the others there. */
  let innerPid: number | undefined;
  let running = pid !== undefined;
  let killSent = false;
  let killedFromOutside = false;
  const signalGroup = (leader: number | undefined, name: NodeJS.Signals): void => {
    try {
      if (leader !== undefined) system.signalTree(leader, name, launch.childless);
    } catch {
      // All its processes have ended already.
    }
  };
  const signal = (name: NodeJS.Signals): void => {
    if (!running) return;
    killSent ||= name === "SIGKILL";
    for (const leader of [pid, innerPid]) signalGroup(leader, name);
  };
  pipes[3]?.on("data", (chunk: Buffer) => {
    status += chunk;
    const found = innerPid === undefined && /"child-pid": *(\d+)\D/.exec(status)?.[1];
    if (!found) return;
    innerPid = Number(found);
    if (killSent) signalGroup(innerPid, "SIGKILL");
    else reaper.add(innerPid);
  });
  // The command's own code runs only after the channel has closed, so it can never write to it.
  const awaited = [...(launch.listeners ?? [])];
  const forwarder = new Forwarder();
  child.on("message", (_, listener) => {
    const target = awaited.shift();
    if (listener instanceof Server && target) {
      if (target === "endpoint") adopt(listener);
      else forwarder.forward(listener, target);
    }
    if (awaited.length === 0 && child.connected) child.disconnect();
  });

  const reader = system.usageReader(() => {
    if (!launch.reportsStatus) return processesUnder(pid!);
    return innerPid === undefined ? [] : processesInside(innerPid);
  });
  child.once("exit", (_, endedBy) => {
    killedFromOutside = launch.reportsStatus === true && endedBy !== null && !killSent;
    signal("SIGKILL");
    running = false;
    reader?.close();
    forwarder.close();
    reaper.delete(pid!);
    if (innerPid !== undefined) reaper.delete(innerPid);
    const closePipes = (): void => {
      for (const pipe of pipes) pipe?.destroy();
    };
    setTimeout(() => setImmediate(closePipes), DRAIN_WAIT_MS).unref();
  });

  const ended = child
    .then(({ exitCode, signal: endedBy, code, originalMessage }): ProcessEnd => {
      if (pid === undefined && code && BAD_COMMAND.has(code)) return { kind: "bad-command", code };
      if (pid === undefined) return cannotStart(originalMessage ?? "");
      if (killedFromOutside) return { kind: "host", message: `a sandbox was ended from outside, by ${endedBy}` };
      const killed = endedBy === "SIGKILL" || exitCode === STATUS_OF_SIGKILL;
      if (exitCode === undefined) return { kind: "exit", how: `was ended by ${endedBy}`, status: null, killed };
      // Bubblewrap reports a status only for a command that it got as far as running.
      if (launch.reportsStatus && !status.includes('"exit-code"')) return cannotStart(output.errorTail());
      return { kind: "exit", how: describeStatus(exitCode, launch.reportsStatus === true), status: exitCode, killed };
    })
    .finally(() => launch.temporary && rm(launch.temporary, { recursive: true, force: true }).catch(() => {}));

  return { ended, signal, usage: (knownOnly) => (running && reader ? reader.read(knownOnly) : null) };
}
