import { BREAKDOWNS, type Breakdown, describeResults, describeSetup } from "@arena/core/reports/results-text";
import { resultsOf, type StandingsView } from "@arena/core/reports/standings";
import { withRun } from "@arena/core/store/reader";
import { type Command, Option } from "commander";
import { print, printJson } from "../output.ts";
import { addStandingsFlags } from "../standings-flags.ts";

interface Flags extends StandingsView {
  readonly by?: Breakdown;
  readonly timings?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addStandingsFlags(command)
    .argument("<dir>", "the run's folder")
    .addOption(new Option("--by <what>", "also break the scores down").choices(BREAKDOWNS))
    .option("--timings", "add each agent's thinking and CPU time")
    .option("--json", "print the results as JSON, with both breakdowns")
    .action(async (folder: string, { by, json, ...options }: Flags) => {
      const results = await withRun(folder, (run) => resultsOf(run, options));
      if (json) printJson(results);
      else print(`${describeSetup(results)}\n\n${describeResults(results, by)}`);
    });
}
