// Where `scenario convert` and `scenario generate` put what they make.
import { join } from "node:path";
import type { Scenario } from "@arena/domain";
import { WRITERS } from "@arena/scenario-files/formats";
import { type PlannedFile, saveFiles } from "@arena/scenario-files/save";
import { writerNamed, writeScenario } from "@arena/scenario-files/write";
import { fileStem } from "@arena/scenario-files/writer";
import { InputError } from "@arena/text/errors";
import { type Command, Option } from "commander";
import { print } from "../output.ts";

export interface OutputFlags {
  readonly format: string;
  readonly to?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

interface SavedScenario {
  /** What to give to --scenario. */
  readonly path: string;
  readonly files: readonly string[];
}

export function formatOption(): Option {
  return new Option("--format <format>", "the format to write").choices(WRITERS.map(({ name }) => name));
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("--to <path>", "a folder, or a .yaml or .json file for one native scenario (default: standard output)")
    .option("--force", "replace files that exist")
    .option("--json", "print JSON: what was written, or without --to the scenario itself");
}

/** Saves the scenarios and says where. Without --to it prints the one scenario, and returns an empty list. */
export function saveOrPrint(
  scenarios: readonly Scenario[],
  { format, to, force = false, json }: OutputFlags,
): SavedScenario[] {
  const isFileEach = writerNamed(format).mediaType !== undefined;
  const isOneFile = isFileEach && scenarios.length === 1;
  if (to === undefined) {
    if (!isOneFile) throw new InputError("this makes several files; give a folder for them with --to");
    print(writeScenario(scenarios[0]!, json ? "native-json" : format)[0]!.text.replace(/\n$/, ""));
    return [];
  }
  const namesFile = /\.(ya?ml|json|xml)$/i.test(to);
  if (namesFile && !isOneFile) throw new InputError(`this makes several files, so --to must be a folder, not ${to}`);
  if (/\.xml$/i.test(to))
    throw new InputError(`a native scenario is a .yaml or .json file, not ${to}; for XML, use --format genius`);
  const planned = scenarios.map((scenario): { path: string; files: PlannedFile[] } => {
    const folder = isFileEach || scenarios.length === 1 ? to : join(to, fileStem(scenario.name));
    const written = writeScenario(scenario, /\.json$/i.test(to) ? "native-json" : format);
    const files = written.map(({ name, text }) => ({ path: namesFile ? to : join(folder, name), text }));
    return { path: isFileEach ? files[0]!.path : folder, files };
  });
  saveFiles(
    planned.flatMap(({ files }) => files),
    force,
  );
  return planned.map(({ path, files }) => ({ path, files: files.map((file) => file.path) }));
}
