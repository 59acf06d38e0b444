import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Scenario } from "@arena/domain";
import { installedPath } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { assemble, wholeScenarioIn, withProfiles } from "./assemble.ts";
import { scenarioOfDomain } from "./collection.ts";
import { parseData } from "./data.ts";
import { loadFolder, partsIn, statsOf } from "./folder.ts";
import { quote, type Warn } from "./messages.ts";
import { readNativeScenario } from "./native/read.ts";
import { recogniseNamed, type ScenarioPart, stem } from "./recognise.ts";
import { readBytes, readTextFile } from "./text.ts";

export type ScenarioSource =
  /** A built-in name, a native file, a folder, or a domain file in its folder. `profiles` picks and orders by name. */
  | { readonly scenario: string; readonly profiles?: readonly string[] }
  /** The paths of a domain file and its profile files. */
  | { readonly domain: string; readonly profiles: readonly string[] };

export function builtInScenarioNames(): string[] {
  return readdirSync(installedPath("scenarios"))
    .filter((name) => name.endsWith(".yaml"))
    .map(stem)
    .sort();
}

function readBuiltIn(name: string): Scenario {
  return readNativeScenario(parseData(readTextFile(installedPath("scenarios", `${name}.yaml`))), name, () => {});
}

/** Null when no built-in scenario has this name. The name is never used as a path. */
export function builtInScenario(name: string): Scenario | null {
  return builtInScenarioNames().includes(name) ? readBuiltIn(name) : null;
}

export function builtInScenarios(): Scenario[] {
  return builtInScenarioNames().map(readBuiltIn);
}

function partAt(path: string, expected: string): ScenarioPart {
  return recogniseNamed({ name: path, bytes: readBytes(path) }, expected);
}

function loadFiles(domainPath: string, profilePaths: readonly string[], warn: Warn): Scenario {
  const domain = partAt(domainPath, "a domain");
  const whole = wholeScenarioIn(domain, warn);
  if (whole) return withProfiles(whole, profilePaths);
  if (domain.role === "profile" && !domain.format.profilesHoldDomain) {
    throw new InputError(`${domainPath}: this is a profile, not a domain; give it with --profile`);
  }
  const profiles = profilePaths.map((path) => {
    const part = partAt(path, "a profile");
    if (part.role === "domain") throw new InputError(`${path}: this is a domain, not a profile; give it with --domain`);
    if (part.format === domain.format) return part;
    throw new InputError(
      `${path}: a ${part.format.name} profile does not go with the ${domain.format.name} domain ${domainPath}; give files of one format`,
    );
  });
  return assemble(domain, profiles, warn);
}

function loadNamed(name: string, chosen: readonly string[], warn: Warn): Scenario {
  const stats = statsOf(name);
  const builtIn = builtInScenario(name);
  if (builtIn) {
    if (stats) warn(`${quote(name)} is the built-in scenario; for the one in this folder, write ./${name}`);
    return withProfiles(builtIn, chosen);
  }
  if (!stats && name.includes("*")) {
    throw new InputError(`there is no scenario ${JSON.stringify(name)}; only tournament and compare take a pattern`);
  }
  if (!stats) {
    throw new InputError(
      `there is no scenario, file or folder ${JSON.stringify(name)}; the built-in scenarios are ${builtInScenarioNames().join(", ")}`,
    );
  }
  if (stats.isDirectory()) return loadFolder(name, chosen, warn);
  const part = partAt(name, "a scenario");
  if (part.role === "profile") {
    throw new InputError(
      `${name}: this is one profile; give its folder with --scenario, or use --domain and --profile`,
    );
  }
  return scenarioOfDomain(part, "readScenario" in part.format ? [] : partsIn(dirname(name)), chosen, warn);
}

/** Throws an InputError that names the file, line and cause. What loads yet is probably a mistake goes to `warn`. */
export function loadScenario(source: ScenarioSource, warn: Warn): Scenario {
  if ("domain" in source) return loadFiles(source.domain, source.profiles, warn);
  return loadNamed(source.scenario, source.profiles ?? [], warn);
}
