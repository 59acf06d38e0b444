import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions, exportFiles } from "@arena/core/reports/exports";
import { saveReport } from "@arena/core/reports/save";
import { type RunReader, withRun } from "@arena/core/store/reader";
import { statsOf } from "@arena/scenario-files/folder";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { type Command, Option } from "commander";
import { note, warn } from "../output.ts";
import { addStandingsFlags } from "../standings-flags.ts";

interface Flags extends ExportOptions {
  readonly format: ExportFormat | "persistence";
  readonly to?: string;
}

function warnIfIncomplete(run: RunReader): void {
  const { total, played } = run.counts();
  if (played < total) warn(`the run is not complete: ${played} of ${counted(total, "session")} played`);
}

async function exportStores(run: RunReader, to: string): Promise<void> {
  if (to === "-") throw new InputError("--format persistence writes a folder; give --to a new one");
  const { exportPersistence } = await import("@arena/core/run/persistence-folder");
  run.freeze();
  const stores = exportPersistence(run, to);
  warnIfIncomplete(run);
  note(`Wrote ${counted(stores, "store")} to ${to}`);
}

async function exportRun(run: RunReader, { format, to: given, ...options }: Flags): Promise<void> {
  if (options.rankBy && format !== "standings" && format !== "html")
    throw new InputError(`--format ${format} holds no ranking; --rank-by goes with standings and html`);
  if (format === "persistence") {
    if (options.without?.length)
      throw new InputError("--without does not go with --format persistence; remove that agent's folder instead");
    return exportStores(run, given ?? join(run.folder, "persistence"));
  }
  const to = given ?? (format === "genius" || format === "html" ? run.folder : "-");
  run.freeze();
  const files = exportFiles(run, format, options);
  const stats = statsOf(to);
  if (files.length > 1 && (to === "-" || stats?.isDirectory() === false)) {
    throw new InputError(`--format ${format} writes ${files.length} files; give --to a folder`);
  }
  warnIfIncomplete(run);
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
  addStandingsFlags(command)
    .argument("<dir>", "the run's folder")
    .addOption(
      new Option("--format <format>", "what to write")
        .choices([...EXPORT_FORMATS, "persistence"])
        .makeOptionMandatory(),
    )
    .option(
      "--to <path>",
      "a file or folder (default: the run's folder for genius, html and persistence, else standard output)",
    )
    .option("--timings", "add thinking and CPU time to jsonl and csv")
    .action((folder: string, flags: Flags) => withRun(folder, (run) => exportRun(run, flags)));
}
