import { rm } from "node:fs/promises";
import { NEEDS_LINUX } from "../bubblewrap/detect.ts";
import type { OperatingSystem } from "./system.ts";

export const windows: OperatingSystem = {
  hasUnixSockets: false,
  hasProcessGroups: false,
  limitsMemory: false,
  findBubblewrap: async () => NEEDS_LINUX,
  // The launch itself searches PATH and PATHEXT.
  findExecutable: async ({ command }) => command[0]!,
  limitsPrefix: () => [],
  signalTree: (pid, signal) => void process.kill(pid, signal),
  usageReader: () => null,
  pinFolder: (path) => ({ path, release() {} }),
  removeTree: (path) => rm(path, { recursive: true, force: true }).catch(() => {}),
  // Node puts its children in a job object, which Windows ends when Node ends.
  startReaper: () => ({ add() {}, delete() {}, async close() {} }),
};
