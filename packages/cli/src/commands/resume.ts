import { resumeRun } from "@arena/core/run/lifecycle";
import type { Command } from "commander";
import { addPlaceFlags, type PlaceFlags } from "../distribution-flags.ts";
import { runInTerminal } from "../run-in-terminal.ts";

interface Flags extends PlaceFlags {
  readonly allowChanged?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addPlaceFlags(command)
    .argument("<dir>", "the run's folder")
    .option("--allow-changed", "go on although an agent's code has changed")
    .option("--json", "print the results as JSON")
    .action(async (folder: string, flags: Flags) => {
      const { allowChanged } = flags;
      await runInTerminal(folder, flags, (options) => resumeRun(folder, { ...options, allowChanged }));
    });
}
