import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Scenario } from "@arena/domain";
import { InputError, messageOf } from "@arena/text/errors";
import { shellWord } from "@arena/text/shell";
import { domainsAmong, isHiddenOrBackup, partsAmong, scenarioOfDomain } from "./collection.ts";
import { quoteAll, type Warn } from "./messages.ts";
import { profileFinder } from "./pairing.ts";
import { hasScenarioExtension, type NamedBytes, refuseUnplayable, type ScenarioPart, stem } from "./recognise.ts";
import { readBytes } from "./text.ts";

/** A file with another extension is read only up to this size, which skips logs and archives. */
const OTHER_FILE_BYTES = 1024 * 1024;
const DOMAINS_LISTED = 30;

/** Undefined for whatever cannot be reached, such as a dangling link. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !isHiddenOrBackup(name));
  } catch (error) {
    throw new InputError(`${folder}: cannot read this folder: ${messageOf(error)}`);
  }
}

function* filesIn(folder: string): Generator<NamedBytes> {
  for (const entry of entriesOf(folder)) {
    const name = join(folder, entry);
    const stats = statsOf(name);
    if (!stats?.isFile()) continue;
    if (hasScenarioExtension(name)) yield { name, bytes: readBytes(name) };
    else if (stats.size <= OTHER_FILE_BYTES) yield* ifReadable(name);
  }
}

function ifReadable(name: string): NamedBytes[] {
  try {
    return [{ name, bytes: readBytes(name) }];
  } catch {
    return [];
  }
}

export function partsIn(folder: string, warn?: Warn): ScenarioPart[] {
  return partsAmong(filesIn(folder), warn);
}

function noDomain(folder: string, parts: readonly ScenarioPart[]): InputError {
  const inner = entriesOf(folder).filter((name) => statsOf(join(folder, name))?.isDirectory());
  const remedies = [
    parts.some(({ role }) => role === "profile") &&
      "to use the profiles in it, give --domain FILE and a --profile FILE for each party",
    inner.length > 0 && `give --scenario one of the folders in it: ${quoteAll(inner.sort())}`,
    inner.length > 1 && `play them all in a tournament, with --scenario ${shellWord(join(folder, "*"))}`,
  ].filter(Boolean);
  const remedy =
    remedies.join("; or ") || "give a folder that holds a domain file and its profiles, or a native scenario";
  return new InputError(`${folder}: there is no domain in this folder; ${remedy}`);
}

function severalDomains(folder: string, domains: readonly ScenarioPart[], parts: readonly ScenarioPart[]): InputError {
  const profilesOf = profileFinder(domains, parts);
  const lines = domains.slice(0, DOMAINS_LISTED).map((domain) => {
    const profiles = quoteAll(profilesOf(domain).map((part) => stem(part.name)));
    return `  --scenario ${shellWord(domain.name)}${profiles && `  (with ${profiles})`}`;
  });
  if (domains.length > DOMAINS_LISTED) lines.push(`  and ${domains.length - DOMAINS_LISTED} more`);
  const byFiles = "Or name the files yourself, with --domain FILE and a --profile FILE for each party.";
  const all = `A tournament plays them all with --scenario ${shellWord(join(folder, "*"))}.`;
  return new InputError([`${folder} holds ${domains.length} domains. Choose one:`, ...lines, byFiles, all].join("\n"));
}

export function loadFolder(folder: string, chosen: readonly string[], warn: Warn): Scenario {
  const parts = partsIn(folder, warn);
  const domains = domainsAmong(parts);
  if (domains.length === 0) {
    refuseUnplayable(parts);
    throw noDomain(folder, parts);
  }
  if (domains.length > 1) throw severalDomains(folder, domains, parts);
  const scenario = scenarioOfDomain(domains[0]!, parts, chosen, warn);
  return "readScenario" in domains[0]!.format
    ? scenario
    : { ...scenario, name: basename(resolve(folder)) || scenario.name };
}
