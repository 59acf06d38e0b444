import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { EXPORT_FORMATS, type ExportFormat, exportFiles } from "@arena/core/reports/exports";
import { saveReport } from "@arena/core/reports/save";
import { type RunReader, withRun } from "@arena/core/store/reader";
import { statsOf } from "@arena/scenario-files/folder";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { type Command, Option } from "commander";
import { note, warn } from "../output.ts";

interface Flags {
  readonly format: ExportFormat;
  readonly to?: string;
  readonly timings?: boolean;
}

async function exportRun(run: RunReader, { format, timings, to: given }: Flags): Promise<void> {
  const to = given ?? (format === "jsonl" || format === "csv" ? "-" : run.folder);
  run.freeze();
  const files = exportFiles(run, format, { timings });
  const stats = statsOf(to);
  if (files.length > 1 && (to === "-" || stats?.isDirectory() === false)) {
    throw new InputError(`--format ${format} writes ${files.length} files; give --to a folder`);
  }
  const { total, played } = run.counts();
  if (played < total) warn(`the run is not complete: ${played} of ${counted(total, "session")} played`);
  const estimated = format === "genius" ? run.estimated() : 0;
  if (estimated > 0) {
    warn(
      `the distances of ${counted(estimated, "session")} are estimates (exact: false), which Genius's logs cannot show`,
    );
  }
  if (to === "-") return pipeline(Readable.from(files[0]!.chunks), process.stdout, { end: false });

  const isFolder = files.length > 1 || stats?.isDirectory() || /[\\/]$/.test(to);
  for (const { name, chunks } of files) {
    const path = isFolder ? join(to, name) : to;
    await saveReport(path, chunks);
    note(`Wrote ${path}`);
  }
}

export function define(command: Command): void {
  command
    .argument("<dir>", "the run's folder")
    .addOption(new Option("--format <format>", "what to write").choices(EXPORT_FORMATS).makeOptionMandatory())
    .option("--to <path>", "a file or folder (default: standard output for jsonl and csv, else the run's folder)")
    .option("--timings", "add thinking and CPU time to jsonl and csv")
    .action((folder: string, flags: Flags) => withRun(folder, (run) => exportRun(run, flags)));
}
