// Turns a domain file and profile files into a scenario.
import type { Scenario, ScenarioProfile } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { grouped } from "@arena/text/wording";
import type { OpenDomain } from "./format.ts";
import { LIMITS } from "./limits.ts";
import { quote, quoteAll, type Warn } from "./messages.ts";
import { baseName, dataOf, type ScenarioPart, stem, xmlOf } from "./recognise.ts";
import { expansionFault } from "./size.ts";

export function openDomain(part: ScenarioPart, warn: Warn): OpenDomain<ScenarioPart> {
  const reading = <Document>(
    parse: (file: ScenarioPart, warn: Warn) => Document,
    opener: (document: Document, name: string, warn: Warn) => OpenDomain<Document>,
  ): OpenDomain<ScenarioPart> => {
    const { domain, readProfile } = opener(parse(part, warn), stem(part.name), warn);
    return {
      domain,
      readProfile: (profile, warnOfProfile) => readProfile(parse(profile, warnOfProfile), warnOfProfile),
    };
  };
  const { format } = part;
  if ("readScenario" in format) throw new TypeError(`${part.name} is a whole scenario; read it with wholeScenarioIn`);
  return "roots" in format ? reading(xmlOf, format.openDomain) : reading(dataOf, format.openDomain);
}

/** A profile that is used twice, or that shares its file's name with another, gets a number. */
function withUniqueNames(profiles: readonly ScenarioProfile[]): ScenarioProfile[] {
  const taken = new Set(profiles.map((profile) => profile.name));
  const seen = new Set<string>();
  return profiles.map((profile) => {
    let { name } = profile;
    if (seen.has(name)) for (let n = 2; taken.has(name); n++) name = `${profile.name}-${n}`;
    seen.add(name);
    taken.add(name);
    return { ...profile, name };
  });
}

/** The items with these names, in the order of the names. A name may also be a profile's file name. */
export function pick<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  names: readonly string[],
  owner: string,
): Item[] {
  return names.map((name) => {
    const found = [name, stem(baseName(name))].map((each) => items.find((item) => nameOf(item) === each)).find(Boolean);
    if (found) return found;
    throw new InputError(
      `${owner} has no profile ${quote(name)}; its profiles are ${quoteAll(items.map(nameOf)) || "none"}`,
    );
  });
}

/** The scenario with only these of its profiles, in this order; with no names, the scenario as it is. */
export function withProfiles(scenario: Scenario, names: readonly string[] = []): Scenario {
  if (names.length === 0) return scenario;
  const picked = pick(scenario.profiles, (profile) => profile.name, names, `scenario ${quote(scenario.name)}`);
  return { ...scenario, profiles: withUniqueNames(picked) };
}

/** The scenario in a file that holds both a domain and its profiles; null for a format that keeps them apart. */
export function wholeScenarioIn(part: ScenarioPart, warn: Warn): Scenario | null {
  if (!("readScenario" in part.format)) return null;
  return { ...part.format.readScenario(dataOf(part), stem(part.name), warn), file: part.name };
}

/**
 * With `passOverBroken`, a profile that cannot be read is left out with a warning, provided that two others remain to
 * negotiate with. Genius's own folders hold such broken profiles.
 */
export function assemble(
  domainPart: ScenarioPart,
  parts: readonly ScenarioPart[],
  warn: Warn,
  passOverBroken = false,
): Scenario {
  if (parts.length > LIMITS.profiles) {
    throw new InputError(
      `${domainPart.name}: ${grouped(parts.length)} profiles are past the limit of ${grouped(LIMITS.profiles)}`,
    );
  }
  // Warnings wait until the scenario is known to load, so that none is printed before an error.
  const warnings: string[] = [];
  const { domain, readProfile } = openDomain(domainPart, (message) => warnings.push(message));
  const tooMany = expansionFault(parts.length, "profiles", domain.issues);
  if (tooMany) throw new InputError(`${domainPart.name}: ${tooMany}`);
  const faults: InputError[] = [];
  const profiles = parts.flatMap((part): ScenarioProfile[] => {
    const own: string[] = [];
    try {
      const preferences = readProfile(part, (message) => own.push(message));
      warnings.push(...own);
      return [{ name: stem(part.name), file: part.name, ...preferences }];
    } catch (error) {
      if (!(error instanceof InputError) || !passOverBroken) throw error;
      faults.push(error);
      warnings.push(`left out a profile: ${error.message}`);
      return [];
    }
  });
  if (faults[0] && profiles.length < 2) throw faults[0];
  for (const message of new Set(warnings)) warn(message);
  return { name: domain.name, file: domainPart.name, domain, profiles: withUniqueNames(profiles) };
}
