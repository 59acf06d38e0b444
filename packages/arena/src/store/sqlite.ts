import { packageLoader } from "@arena/system/packages";
import { messageOf, RunError } from "@arena/text/errors";
import type Libsql from "libsql";

/** SQLite's binary cannot be loaded on this machine. */
export class SqliteUnavailable extends RunError {
  constructor(
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`runs are stored with SQLite, and ${problem}; ${remedy}`);
  }
}

function remedyFor(error: unknown): string {
  const isWindows = process.platform === "win32";
  if (isWindows && process.arch !== "x64") return "install Node for x64, which Windows on ARM runs too";
  if ((error as { code?: string }).code !== "ERR_DLOPEN_FAILED") {
    return "delete node_modules, and install the arena again on this machine with its optional dependencies";
  }
  return isWindows
    ? "use Windows 10 or later, and install the Visual C++ runtime: winget install Microsoft.VCRedist.2015+.x64"
    : "install the system library that this names, or a later release of the system";
}

/** Loads the binary at its first use, so that a command that stores nothing works without it. */
export function loadSqlite(): typeof Libsql {
  try {
    return packageLoader()("libsql");
  } catch (error) {
    const cause = messageOf(error).split("\n")[0]!.trim();
    throw new SqliteUnavailable(`its binary (the package libsql) cannot be loaded: ${cause}`, remedyFor(error));
  }
}
