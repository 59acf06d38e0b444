import type { Command } from "commander";
import { resumeRun } from "../../tournament/conduct.ts";
import { conductInTerminal } from "../conducting.ts";
import { addJobsFlag } from "../setup-flags.ts";

interface Flags {
  readonly jobs?: number;
  readonly allowChanged?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addJobsFlag(command)
    .argument("<dir>", "the run's folder")
    .option("--allow-changed", "go on although an agent's code has changed")
    .option("--json", "print the results as JSON")
    .action(async (folder: string, flags: Flags) => {
      const { jobs, allowChanged } = flags;
      await conductInTerminal(folder, flags, (options) => resumeRun(folder, { ...options, jobs, allowChanged }));
    });
}
