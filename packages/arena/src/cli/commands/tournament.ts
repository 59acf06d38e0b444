import type { Command } from "commander";
import { defaultRunFolder } from "../../store/default-folder.ts";
import { startRun } from "../../tournament/conduct.ts";
import { planTournament } from "../../tournament/planner.ts";
import { conductInTerminal } from "../conducting.ts";
import { warn } from "../output.ts";
import { addJobsFlag, addPairingFlags, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

interface Flags extends SetupFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addJobsFlag(addPairingFlags(addSetupFlags(command)))
    .option("--out <dir>", "the folder for the run (default: a new one under runs/)")
    .option("--json", "print the results as JSON")
    .action(async (flags: Flags) => {
      const settings = { scenarios: [], agents: [], ...settingsOf(flags) };
      const plan = planTournament([settings], { warn });
      const folder = flags.out ?? defaultRunFolder();
      await conductInTerminal(folder, flags, (options) => startRun(plan, folder, { ...options, jobs: settings.jobs }));
    });
}
