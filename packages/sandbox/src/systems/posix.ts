import { ulimits } from "../limits.ts";
import { removeWithShell, startShellReaper } from "../reaper.ts";
import { findRuntime } from "../runtime.ts";
import type { OperatingSystem } from "./system.ts";

/** What Linux and macOS have in common. */
export const posix = {
  hasUnixSockets: true,
  hasProcessGroups: true,
  launchFindsCommands: true,
  findExecutable: async ({ command, folder }) => (await findRuntime(command[0]!, folder)).executable,
  limitsPrefix: (request) => ["/bin/sh", "-c", `${ulimits(request, false)}; exec "$@"`, "sh"],
  signalTree: (pid, signal) => void process.kill(-pid, signal),
  startReaper: startShellReaper,
  removeTree: removeWithShell,
} satisfies Partial<OperatingSystem>;
