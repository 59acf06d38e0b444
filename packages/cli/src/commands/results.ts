import { BREAKDOWNS, type Breakdown, describeResults } from "@arena/core/reports/results-text";
import { resultsOf } from "@arena/core/reports/standings";
import { withRun } from "@arena/core/store/reader";
import { type Command, Option } from "commander";
import { print, printJson } from "../output.ts";

interface Flags {
  readonly by?: Breakdown;
  readonly timings?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<dir>", "the run's folder")
    .addOption(new Option("--by <what>", "also break the scores down").choices(BREAKDOWNS))
    .option("--timings", "add each agent's thinking and CPU time")
    .option("--json", "print the results as JSON, with both breakdowns")
    .action(async (folder: string, { by, timings, json }: Flags) => {
      const results = await withRun(folder, (run) => resultsOf(run, { timings }));
      if (json) printJson(results);
      else print(describeResults(results, by));
    });
}
