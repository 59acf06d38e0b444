import type { Finder } from "./finder.ts";

const MAX_FINDERS = 64;
const MAX_BYTES = 24 * 2 ** 20;

/** Finders by domain and profile, least recently used first. A process plays many sessions with few profiles. */
const finders = new Map<string, Finder>();

/** What `build` returns, or what it returned for the same key not long ago. */
export function cachedFinder(key: string, build: () => Finder): Finder {
  const known = finders.get(key);
  const finder = known ?? build();
  finders.delete(key);
  if (!known) {
    let bytes = finder.bytes + key.length;
    for (const [oldKey, old] of finders) bytes += old.bytes + oldKey.length;
    for (const [oldKey, old] of finders) {
      if (bytes <= MAX_BYTES && finders.size < MAX_FINDERS) break;
      finders.delete(oldKey);
      bytes -= old.bytes + oldKey.length;
    }
  }
  finders.set(key, finder);
  return finder;
}
