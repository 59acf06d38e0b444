import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Domain, Profile } from "../packages/domain/src/index.ts";
import { loadScenario } from "../packages/scenario-files/src/load.ts";

const corpus = resolve(import.meta.dirname, "..", process.env.ARENA_CORPUS ?? "../shared/corpus");

export function corpusFolder(name: string): string {
  if (!existsSync(corpus))
    throw new Error("This benchmark needs the conformance corpus; set ARENA_CORPUS to its folder");
  return join(corpus, name);
}

/** A folder of Genius's own scenarios, such as `anac/y2011/Energy`. */
export function geniusFolder(name: string): string {
  return corpusFolder(join("genius/etc/templates", name));
}

export function geniusScenario(
  name: string,
  domain: string,
  profiles: readonly string[],
): { domain: Domain; profiles: Profile[] } {
  const folder = geniusFolder(name);
  const scenario = loadScenario(
    { domain: join(folder, domain), profiles: profiles.map((file) => join(folder, file)) },
    () => {},
  );
  return { domain: scenario.domain, profiles: scenario.profiles.map(({ profile }) => profile) };
}
