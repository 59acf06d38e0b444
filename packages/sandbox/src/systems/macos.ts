import { NEEDS_LINUX } from "../bubblewrap/detect.ts";
import { posix } from "./posix.ts";
import type { OperatingSystem } from "./system.ts";

export const macos: OperatingSystem = {
  ...posix,
  // macOS has no /proc to measure memory by.
  limitsMemory: false,
  installers: { python3: "brew install python", java: "brew install --cask temurin" },
  findBubblewrap: async () => NEEDS_LINUX,
  usageReader: () => null,
  pinFolder: (path) => ({ path, release() {} }),
};
