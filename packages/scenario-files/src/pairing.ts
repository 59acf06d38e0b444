// A profile's file does not name its domain's, so where a folder holds several domains, the pairs have to be worked out.
import { InputError } from "@arena/text/errors";
import { openDomain } from "./assemble.ts";
import type { OpenDomain } from "./format.ts";
import { highest } from "./numbers.ts";
import { baseName, type ScenarioPart, stem } from "./recognise.ts";

/** Each trial reads a profile, so past this many pairs of a domain and a profile only the names count. */
const MOST_TRIALS = 5000;

function sharedPrefixLength(a: ScenarioPart, b: ScenarioPart): number {
  const [first, second] = [stem(a.name).toLowerCase(), stem(b.name).toLowerCase()];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

function unlessRefused<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Whether a profile loads with a domain; null when the domain is itself broken. No pair is tried twice. */
function fitTest(): (profile: ScenarioPart, domain: ScenarioPart) => boolean | null {
  const trials = new Map<ScenarioPart, { opened: OpenDomain<ScenarioPart> | null; fits: Map<ScenarioPart, boolean> }>();
  return (profile, domain) => {
    if (!trials.has(domain))
      trials.set(domain, { opened: unlessRefused(() => openDomain(domain, () => {})), fits: new Map() });
    const { opened, fits } = trials.get(domain)!;
    if (!opened) return null;
    if (!fits.has(profile)) fits.set(profile, unlessRefused(() => opened.readProfile(profile, () => {})) !== null);
    return fits.get(profile)!;
  };
}

/**
 * Finds a domain's profiles among `parts`. A profile goes with the domains that it loads with, and of those with the
 * one whose file name starts most like its own. One that loads with none goes by name alone, and is reported there.
 */
export function profileFinder(
  domains: readonly ScenarioPart[],
  parts: readonly ScenarioPart[],
): (domain: ScenarioPart) => ScenarioPart[] {
  const fits = fitTest();
  return (domain) => {
    const profiles = parts.filter((part) => part.role === "profile" && part.format === domain.format);
    const otherDomains = domains.filter(
      (part) => part.format === domain.format && baseName(part.name) !== baseName(domain.name),
    );
    if (otherDomains.length === 0) return profiles;
    const all = [domain, ...otherDomains];
    const byContent = all.length * profiles.length <= MOST_TRIALS;
    return profiles.filter((profile) => {
      const loads = byContent && all.some((each) => fits(profile, each));
      const candidates = loads ? all.filter((each) => fits(profile, each) !== false) : all;
      const longestPrefix = highest(candidates.map((each) => sharedPrefixLength(profile, each)));
      return candidates.includes(domain) && sharedPrefixLength(profile, domain) === longestPrefix;
    });
  };
}
