// The library's functions for scenarios. A scenario object holds what a scenario file in JSON holds.

import type { GenerateOptions, NamedBid, Scenario } from "@arena/domain";
import { readBids } from "@arena/scenario-files/bids";
import { parseData } from "@arena/scenario-files/data";
import { generatedScenario } from "@arena/scenario-files/generate";
import { loadScenario } from "@arena/scenario-files/load";
import { readNativeScenario } from "@arena/scenario-files/native/read";
import { writeScenario } from "@arena/scenario-files/write";
import type { Resolver } from "./plan/roster.ts";
import { type Inspection, inspectScenario } from "./reports/scenario-inspection.ts";
import type { ScenarioSetting } from "./settings/run-settings.ts";

type Warn = (message: string) => void;

interface Named {
  name: string;
  [field: string]: unknown;
}

/** A scenario as plain data, with the fields of a scenario file. */
export interface ScenarioObject {
  version?: number;
  name?: string;
  description?: string;
  issues: Named[];
  profiles: Named[];
}

export const emitWarning: Warn = (message) => process.emitWarning(message, "ArenaWarning");

const isObject = (given: unknown): given is ScenarioObject =>
  typeof given === "object" && given !== null && "issues" in given;

const toObject = (scenario: Scenario): ScenarioObject => JSON.parse(writeScenario(scenario, "native-json")[0]!.text);

function fromObject(given: ScenarioObject, warn: Warn): Scenario {
  const text = JSON.stringify({ version: 1, ...given }, null, 1);
  return readNativeScenario(parseData({ name: `${given.name ?? "scenario"}.json`, text }), "scenario", warn);
}

function scenarioOf(given: ScenarioSetting | ScenarioObject): Scenario {
  if (isObject(given)) return fromObject(given, emitWarning);
  return loadScenario(typeof given === "string" ? { scenario: given } : given, emitWarning);
}

/** Puts a name in the place of each scenario object, and gives the resolver that knows those names. @internal */
export function withScenarioObjects(warn: Warn): {
  resolver: Resolver;
  name(given: ScenarioSetting | ScenarioObject): ScenarioSetting;
} {
  const scenarios = new Map<string, Scenario>();
  return {
    resolver: { warn, scenarios },
    name(given) {
      if (!isObject(given)) return given;
      // No path holds a NUL, so this name cannot hide a file's.
      const name = `\0${scenarios.size}`;
      scenarios.set(name, fromObject(given, warn));
      return name;
    },
  };
}

/** A built-in scenario, or a file or folder of any format, as an object that can be changed and played. */
export function readScenario(source: ScenarioSetting): ScenarioObject {
  return toObject(scenarioOf(source));
}

/** A random scenario. The options are the flags of `arena scenario generate`, with `[min, max]` for a range. */
export function generateScenario(options: GenerateOptions = {}): ScenarioObject {
  return toObject(generatedScenario(options));
}

/** What `arena scenario inspect --json` prints: the frontier, the Nash point and more, and the measures of `bids`. */
export function analyseScenario(source: ScenarioSetting | ScenarioObject, bids: readonly NamedBid[] = []): Inspection {
  const scenario = scenarioOf(source);
  const text = bids.map((bid) => JSON.stringify(bid)).join("\n");
  return inspectScenario(scenario, bids.length > 0 ? readBids({ name: "bids", text }, scenario.domain) : []);
}
