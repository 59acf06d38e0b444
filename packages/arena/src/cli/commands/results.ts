import type { Command } from "commander";
import { describeResults, resultsOf } from "../../reports/standings.ts";
import { withRun } from "../../store/reader.ts";
import { print, printJson } from "../output.ts";

export function define(command: Command): void {
  command
    .argument("<dir>", "the run's folder")
    .option("--json", "print the results as JSON")
    .action(async (folder: string, { json }: { json?: boolean }) => {
      const results = await withRun(folder, resultsOf);
      if (json) printJson(results);
      else print(describeResults(results));
    });
}
