import type { ScenarioSource } from "@arena/scenario-files/load";
import { InputError } from "@arena/text/errors";
import type { Command } from "commander";
import { each } from "./flags.ts";

export interface ScenarioFlags {
  readonly scenario?: readonly string[];
  readonly domain?: string;
  readonly profile?: readonly string[];
}

function once(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InputError("--domain can be given once; for several domains, give a --scenario for each");
}

export function addScenarioFlags(command: Command): Command {
  return command
    .option("--scenario <name|path>", "a built-in scenario, a scenario file or a folder (repeatable)", each)
    .option("--domain <file>", "a domain file, in place of --scenario", once)
    .option("--profile <file|name>", "a profile file for --domain, or a profile of the --scenario (repeatable)", each);
}

/** The scenarios that the flags name, in order. Empty when they name none. */
export function scenarioSources({ scenario = [], domain, profile = [] }: ScenarioFlags): ScenarioSource[] {
  if (domain !== undefined) {
    if (scenario.length > 0) throw new InputError("give either --scenario, or --domain with --profile, not both");
    return [{ domain, profiles: profile }];
  }
  if (profile.length === 0) return scenario.map((name) => ({ scenario: name }));
  if (scenario.length === 1) return [{ scenario: scenario[0]!, profiles: profile }];
  throw new InputError("--profile needs a --domain, or exactly one --scenario to pick from");
}
