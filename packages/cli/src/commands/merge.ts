import { describeResults } from "@arena/core/reports/results-text";
import { resultsOf } from "@arena/core/reports/standings";
import { mergeShards } from "@arena/core/run/shards";
import { defaultRunFolder } from "@arena/core/store/default-folder";
import { withRun } from "@arena/core/store/reader";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { note, print, printJson, warn } from "../output.ts";

export function define(command: Command): void {
  command
    .argument("<dirs...>", "the folders of the shards")
    .option("--out <dir>", "the folder for the whole run (default: a new one under runs/)")
    .option("--json", "print the results as JSON")
    .action(async (folders: string[], { out = defaultRunFolder(), json }: { out?: string; json?: boolean }) => {
      mergeShards(folders, out, warn);
      note(`Merged ${counted(folders.length, "shard")} into ${out}`);
      const results = await withRun(out, resultsOf);
      const { total, played } = results.sessions;
      if (played < total) warn(`it lacks ${counted(total - played, "session")}; "arena resume ${out}" plays them`);
      if (json) printJson(results);
      else print(describeResults(results));
    });
}
