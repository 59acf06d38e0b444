import { sessionSvg, standingsSvg } from "@arena/core/reports/plot";
import { saveReport } from "@arena/core/reports/save";
import type { StandingsView } from "@arena/core/reports/standings";
import { withRun } from "@arena/core/store/reader";
import { InputError } from "@arena/text/errors";
import type { Command } from "commander";
import { wholeNumber } from "../flags.ts";
import { note } from "../output.ts";
import { addStandingsFlags } from "../standings-flags.ts";

async function plot(
  folder: string,
  index: number | undefined,
  { to, ...view }: StandingsView & { to?: string },
): Promise<void> {
  const toFile = to !== undefined && to !== "-";
  if (toFile && !/\.svg$/i.test(to)) throw new InputError(`a plot is written as SVG, so end --to in .svg, not "${to}"`);
  if (index !== undefined && (view.rankBy || view.without)) {
    throw new InputError("--rank-by and --without are for the standings; leave them out, or the session's index");
  }
  const svg = await withRun(folder, (run) => (index === undefined ? standingsSvg(run, view) : sessionSvg(run, index)));
  if (!toFile) return void process.stdout.write(svg);
  await saveReport(to, [svg]);
  note(`Wrote ${to}`);
}

export function define(command: Command): void {
  addStandingsFlags(command)
    .argument("<dir>", "the run's folder")
    .argument("[index]", "a session's index, from 0; without it, the standings are drawn", wholeNumber(0))
    .option("--to <file.svg>", "where to write it (default: standard output)")
    .action(plot);
}
