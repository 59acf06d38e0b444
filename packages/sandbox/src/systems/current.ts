import { linux } from "./linux.ts";
import { macos } from "./macos.ts";
import type { OperatingSystem } from "./system.ts";
import { windows } from "./windows.ts";

const SYSTEMS: Partial<Record<NodeJS.Platform, OperatingSystem>> = { linux, darwin: macos, win32: windows };

/** The system that this process runs on. Any other Unix is treated as macOS, which assumes only POSIX. */
export const system: OperatingSystem = SYSTEMS[process.platform] ?? macos;
