import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { harmless } from "../../reports/terminal.ts";
import { type RunReader, withRun } from "../../store/reader.ts";

function* jsonLines(run: RunReader): Generator<string> {
  for (const result of run.results()) yield `${harmless(JSON.stringify(result))}\n`;
}

export function define(command: Command): void {
  command
    .argument("<dir>", "the run's folder")
    .addOption(new Option("--format <format>", "what to write").choices(["jsonl"]).makeOptionMandatory())
    .action((folder: string) =>
      withRun(folder, (run) => pipeline(Readable.from(jsonLines(run)), process.stdout, { end: false })),
    );
}
