// Names many scenarios at once, as in "generated/*" or "anac/y201*/*".

import { basename, dirname, join } from "node:path";
import { InputError } from "@arena/text/errors";
import { domainsAmong, partsAmong } from "./collection.ts";
import { copiesAmong, warnOfCopies, withoutCopies } from "./copies.ts";
import { entriesOf, partsIn, statsOf } from "./folder.ts";
import { quoteAll, type Warn } from "./messages.ts";
import { naturalOrder } from "./order.ts";
import { hasScenarioExtension, type NamedBytes, refuseUnplayable, type ScenarioPart } from "./recognise.ts";
import { readBytes } from "./text.ts";

/** A file that really has a star in its path is no pattern. */
export function isPattern(path: string): boolean {
  return path.includes("*") && !statsOf(path);
}

function fits(name: string, pattern: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let at = first!.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first!) && name.slice(at).endsWith(last);
}

function pathsMatching(pattern: string): string[] {
  if (!isPattern(pattern)) return statsOf(pattern) ? [pattern] : [];
  return pathsMatching(dirname(pattern))
    .filter((folder) => statsOf(folder)?.isDirectory())
    .flatMap((folder) =>
      entriesOf(folder)
        .filter((name) => fits(name, basename(pattern)))
        .sort(naturalOrder())
        // Without its "./", a match could be taken for a built-in scenario.
        .map((name) => (folder === "." ? `./${name}` : join(folder, name))),
    );
}

/** The file, as a list of one if it is a domain. Its parsed content is dropped, since a pattern may match thousands. */
function asDomainFile(name: string): NamedBytes[] {
  if (!hasScenarioExtension(name) || !statsOf(name)?.isFile()) return [];
  const file = { name, bytes: readBytes(name) };
  return partsAmong([file])[0]?.role === "domain" ? [file] : [];
}

/** The scenario files, domain files and folders with a domain that match, in natural order. A folder of several stands for each. */
export function scenariosMatching(pattern: string, warn: Warn): string[] {
  const domainless: string[] = [];
  const partsWithoutDomain: ScenarioPart[] = [];
  const paths = pathsMatching(pattern);
  const files = paths.flatMap(asDomainFile);
  const copies = copiesAmong(files);
  const usable = new Set(withoutCopies(files).map(({ name }) => name));
  const found = paths.flatMap((path) => {
    if (!statsOf(path)?.isDirectory()) return usable.has(path) ? [path] : [];
    const parts = partsIn(path);
    const domains = domainsAmong(parts);
    if (domains.length === 0) {
      domainless.push(path);
      partsWithoutDomain.push(...parts);
    }
    return domains.length === 1 ? [path] : domains.map(({ name }) => name);
  });
  if (found.length === 0) {
    refuseUnplayable(partsWithoutDomain);
    const deeper = domainless.length > 0 ? `; to look a level deeper, write ${join(pattern, "*")}` : "";
    throw new InputError(`${pattern} matches no scenario file, and no folder with a domain${deeper}`);
  }
  if (domainless.length > 0) warn(`${pattern} passes over folders without a domain: ${quoteAll(domainless)}`);
  warnOfCopies(copies, warn);
  return found;
}
