// Finds the scenario among a set of files: a folder's, or an upload's.

import type { Scenario } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { assemble, pick, wholeScenarioIn, withProfiles } from "./assemble.ts";
import { copiesAmong, warnOfCopies, withoutCopies } from "./copies.ts";
import { FORMATS } from "./formats.ts";
import type { Warn } from "./messages.ts";
import { naturalOrder } from "./order.ts";
import { profileFinder } from "./pairing.ts";
import {
  baseName,
  dataOf,
  hasScenarioExtension,
  type NamedBytes,
  recognise,
  recogniseNamed,
  refuseUnplayable,
  type ScenarioPart,
  stem,
} from "./recognise.ts";

/** Hidden files, and the copies that editors and merge tools leave behind. */
export function isHiddenOrBackup(name: string): boolean {
  return /^[.#]|^~\$|~$|\.(bak|orig|old|swp|tmp)$/i.test(baseName(name));
}

/** The parts among these files, in natural order (profile2 before profile10), unless their format has its own. */
export function partsAmong(files: Iterable<NamedBytes>, warn?: Warn): ScenarioPart[] {
  const parts: ScenarioPart[] = [];
  for (const file of files) {
    // A failed download or export leaves an empty file, which may have been a profile.
    if (file.bytes.length === 0 && hasScenarioExtension(file.name)) warn?.(`passed over the empty file ${file.name}`);
    const part = recognise(file);
    if (part && (part.role === "story" || !part.format.isMetadata?.(baseName(part.name)))) parts.push(part);
  }
  const compare = naturalOrder();
  const natural = (a: string, b: string): number => compare(stem(a), stem(b)) || compare(a, b);
  return [undefined, ...new Set(FORMATS.flatMap(({ compareNames }) => compareNames ?? []))].flatMap((order) =>
    parts.filter(({ format }) => format.compareNames === order).sort((a, b) => (order ?? natural)(a.name, b.name)),
  );
}

export function domainsAmong(parts: readonly ScenarioPart[]): ScenarioPart[] {
  const domains = withoutCopies(parts.filter((part) => part.role === "domain"));
  const real = domains.filter(({ format, bytes }) => !format.isFalseDomain?.(bytes));
  if (domains.length > 0) return real.length > 0 ? real : domains;
  return parts.filter((part) => part.format.profilesHoldDomain).slice(0, 1);
}

/** The domain's profiles without the copies among them. Where fewer than two would be left, a copy is there on purpose. */
function profilesOf(
  domain: ScenarioPart,
  parts: readonly ScenarioPart[],
): { profiles: ScenarioPart[]; copies: ScenarioPart[] } {
  const all = profileFinder(domainsAmong(parts), parts)(domain);
  const profiles = withoutCopies(all);
  return profiles.length < 2 ? { profiles: all, copies: [] } : { profiles, copies: copiesAmong(all) };
}

/** A story file that cannot be read costs only the story. */
function withStory(scenario: Scenario, { format }: ScenarioPart, parts: readonly ScenarioPart[], warn: Warn): Scenario {
  const file = parts.find((part) => part.role === "story" && part.format === format);
  if (!file || !format.storyFile) return scenario;
  try {
    return format.storyFile.apply(
      scenario,
      dataOf(file).value,
      (profile) => parts.find(({ name }) => name === profile.file)?.data?.value,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`left out the story: ${error.message}`);
    return scenario;
  }
}

/** The scenario of this domain, with the profiles among `parts` that go with it, or only the `chosen` ones. */
export function scenarioOfDomain(
  domain: ScenarioPart,
  parts: readonly ScenarioPart[],
  chosen: readonly string[],
  warn: Warn,
): Scenario {
  const domainCopies = copiesAmong(parts.filter(({ role }) => role === "domain")).filter(
    ({ name }) => baseName(name) !== baseName(domain.name),
  );
  const whole = wholeScenarioIn(domain, warn);
  if (whole) {
    warnOfCopies(domainCopies, warn);
    return withProfiles(whole, chosen);
  }
  if (chosen.length > 0) {
    const profiles = parts.filter((part) => part.role === "profile" && part.format === domain.format);
    const picked = pick(profiles, (part) => stem(part.name), chosen, domain.name);
    return withStory(assemble(domain, picked, warn), domain, parts, warn);
  }
  const { profiles, copies } = profilesOf(domain, parts);
  const scenario = assemble(domain, profiles, warn, true);
  warnOfCopies([...domainCopies, ...copies], warn);
  return withStory(scenario, domain, parts, warn);
}

/** The scenario in these files, which are recognised by content. Names are only labels: no path is touched. */
export function readScenarioFiles(files: readonly NamedBytes[], warn: Warn): Scenario {
  const parts =
    files.length === 1
      ? [recogniseNamed(files[0]!, "a scenario")]
      : partsAmong(
          files.filter((file) => !isHiddenOrBackup(file.name)),
          warn,
        );
  const domains = domainsAmong(parts);
  if (domains.length === 0) refuseUnplayable(parts);
  if (domains.length === 0)
    throw new InputError("none of the files is a domain or a native scenario; add the domain's file");
  if (domains.length > 1) {
    throw new InputError(
      `the files hold several domains (${domains.map((part) => part.name).join(", ")}); give one, with its profiles`,
    );
  }
  return scenarioOfDomain(domains[0]!, parts, [], warn);
}
