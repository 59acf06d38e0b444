import { closeSync, constants, openSync } from "node:fs";
import { findBubblewrap } from "../bubblewrap/detect.ts";
import { UsageReader } from "../usage.ts";
import { posix } from "./posix.ts";
import type { OperatingSystem } from "./system.ts";

export const linux: OperatingSystem = {
  ...posix,
  limitsMemory: true,
  installers: { python3: "apt install python3", java: "apt install default-jdk-headless" },
  findBubblewrap,
  usageReader: (listProcesses) => new UsageReader(listProcesses),
  pinFolder(path) {
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW);
    return { path: `/proc/self/fd/${descriptor}`, release: () => closeSync(descriptor) };
  },
};
