import { spawnSync } from "node:child_process";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { NEEDS_LINUX } from "../bubblewrap/detect.ts";
import type { OperatingSystem } from "./system.ts";
import { findWindowsCommand } from "./windows-commands.ts";

/**
 * taskkill finds the descendants through their parents, so it must run while the first process lives. It is waited
 * for, since Windows may give the id to another process once Node has seen this one end.
 */
function killTree(pid: number, signal: NodeJS.Signals, childless = false): void {
  process.kill(pid, 0);
  if (!childless) {
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    spawnSync(taskkill, ["/F", "/T", "/PID", String(pid)], { stdio: "ignore", windowsHide: true, timeout: 10_000 });
  }
  process.kill(pid, signal);
}

export const windows: OperatingSystem = {
  hasUnixSockets: false,
  hasProcessGroups: false,
  limitsMemory: false,
  installers: { python3: "winget install Python.Python.3.13", java: "winget install EclipseAdoptium.Temurin.21.JDK" },
  launchFindsCommands: false,
  findBubblewrap: async () => NEEDS_LINUX,
  findExecutable: ({ command, folder }) => findWindowsCommand(command[0]!, folder),
  limitsPrefix: () => [],
  signalTree: killTree,
  usageReader: () => null,
  pinFolder: (path) => ({ path, release() {} }),
  removeTree: (path) => rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => {}),
  // Node puts its own children, but not theirs, in a job object, which Windows ends when Node ends.
  startReaper: () => ({ add() {}, delete() {}, async close() {} }),
};
