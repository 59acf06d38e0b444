import { createOutcomes, type Domain, type Profile, utilityOf } from "@arena/domain";

const known = { best: new WeakMap<Profile, number>(), worst: new WeakMap<Profile, number>() };

/** The utility of a profile's best or worst bid. Finding it can take a search, so it is kept. */
export function extremeUtility(domain: Domain, profile: Profile, end: "best" | "worst"): number {
  if (!known[end].has(profile)) known[end].set(profile, utilityOf(profile, createOutcomes(domain, profile)[end]()));
  return known[end].get(profile)!;
}
