import { findBubblewrap } from "../bubblewrap/detect.ts";
import { UsageReader } from "../usage.ts";
import { posix } from "./posix.ts";
import type { OperatingSystem } from "./system.ts";

export const linux: OperatingSystem = {
  ...posix,
  limitsMemory: true,
  findBubblewrap,
  usageReader: (listProcesses) => new UsageReader(listProcesses),
};
