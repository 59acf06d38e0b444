import { inspectScenario, summariseScenario } from "@arena/core/reports/scenario-inspection";
import { inspectionText, scenarioListText } from "@arena/core/reports/scenario-text";
import type { Scenario } from "@arena/domain";
import { readBids } from "@arena/scenario-files/bids";
import { builtInScenarios, loadScenario } from "@arena/scenario-files/load";
import { readTextFile } from "@arena/scenario-files/text";
import { InputError } from "@arena/text/errors";
import type { Command } from "commander";
import { print, printJson, warn } from "../output.ts";
import { addScenarioFlags, type ScenarioFlags, scenarioSources } from "../scenario-flags.ts";
import { defineGenerate } from "./scenario-generate.ts";
import { addOutputFlags, formatOption, type OutputFlags, saveOrPrint } from "./scenario-output.ts";

function takingScenario(command: Command): Command {
  return addScenarioFlags(command.argument("[scenario]", "short for --scenario"));
}

function theScenario(argument: string | undefined, flags: ScenarioFlags): Scenario {
  const scenario = [...(argument === undefined ? [] : [argument]), ...(flags.scenario ?? [])];
  const [source, another] = scenarioSources({ ...flags, scenario });
  if (source && !another) return loadScenario(source, warn);
  throw new InputError(
    "give one scenario: --scenario NAME|PATH, or --domain FILE with a --profile FILE for each party",
  );
}

function list({ json }: { json?: boolean }): void {
  const summaries = builtInScenarios().map(summariseScenario);
  if (json) printJson(summaries);
  else print(scenarioListText(summaries));
}

function inspect(argument: string | undefined, flags: ScenarioFlags & { bids?: string; json?: boolean }): void {
  const scenario = theScenario(argument, flags);
  const bids = flags.bids === undefined ? [] : readBids(readTextFile(flags.bids), scenario.domain);
  const inspection = inspectScenario(scenario, bids);
  if (flags.json) printJson(inspection);
  else print(inspectionText(inspection));
}

function convert(argument: string | undefined, flags: ScenarioFlags & OutputFlags): void {
  const paths = saveOrPrint([theScenario(argument, flags)], flags)[0];
  if (paths && flags.json) printJson({ files: paths.files });
  else if (paths) print(paths.files.join("\n"));
}

export function define(command: Command): void {
  command.command("list").description("list the built-in scenarios").option("--json", "print JSON").action(list);
  takingScenario(command.command("inspect"))
    .description("show a scenario's issues, profiles, Pareto frontier and special points")
    .option("--bids <file>", "also evaluate the bids in this JSON Lines file")
    .option("--json", "print JSON")
    .action(inspect);
  addOutputFlags(takingScenario(command.command("convert")).addOption(formatOption().makeOptionMandatory()))
    .description("write a scenario in another format, with the same utilities")
    .action(convert);
  defineGenerate(command.command("generate"));
}
