// Finds the profiles that a Genius tournament file names, and their domains, which it does not name.
import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, parse, resolve } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { domainsAmong } from "@arena/scenario-files/collection";
import { partsIn, statsOf } from "@arena/scenario-files/folder";
import { quoteAll, refuse } from "@arena/scenario-files/messages";
import { profileFinder } from "@arena/scenario-files/pairing";
import { baseName, type ScenarioPart } from "@arena/scenario-files/recognise";
import { readTextFile } from "@arena/scenario-files/text";
import { childrenNamed, parseXml, requiredAttribute, type XmlElement } from "@arena/scenario-files/xml";

const REPOSITORY = "domainrepository.xml";

interface FoundProfile {
  readonly path: string;
  readonly domain: string;
  /** The same for domain files with the same issues, as Genius keeps one for each pair of profiles. */
  readonly issues: string;
}

function descendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
}

function outline({ name, attributes, children }: XmlElement): unknown {
  return [name, [...attributes].sort(), children.map(outline)];
}

/** Files written on Windows, and Genius's own repository, often have the wrong letter case. */
function existing(folder: string, path: string): string | undefined {
  let found = isAbsolute(path) ? parse(path).root : folder;
  for (const step of path.slice(parse(path).root.length).split("/")) {
    if (statsOf(join(found, step))) found = join(found, step);
    else {
      const entries = statsOf(found)?.isDirectory() ? readdirSync(found) : [];
      const alike = entries.filter((entry) => entry.toLowerCase() === step.toLowerCase());
      if (alike.length !== 1) return undefined;
      found = join(found, alike[0]!);
    }
  }
  return statsOf(found)?.isFile() ? found : undefined;
}

function pathOf(url: string): string {
  return url
    .trim()
    .replaceAll("\\", "/")
    .replace(/^file:(\/\/(localhost)?(?=\/))?/i, "")
    .replace(/^\/(?=[a-z]:\/)/i, "");
}

/** The path as written and decoded; then, for an address on another machine, its part within a Genius folder. */
function locate(url: string, folders: readonly string[]): string | undefined {
  const written = [pathOf(url), percentDecoded(pathOf(url))];
  for (const path of new Set([...written, ...written.map((each) => each.replace(/^.*\/(?=etc\/templates\/)/i, ""))])) {
    for (const folder of folders) {
      const found = existing(folder, path);
      if (found) return found;
    }
  }
  return undefined;
}

export class GeniusFolder {
  /** Where Genius's folder may be: the file's own, the working directory, or one above the file. */
  private readonly folders: string[];
  private readonly parts = new Map<string, ScenarioPart[]>();
  private readonly issues = new Map<string, string>();
  /** From a profile's file name in lower case, to the entries that may be about it. */
  private listed: Map<string, { folder: string; domain: string; profile: string }[]> | undefined;

  constructor(file: string) {
    this.folders = [dirname(file), "."];
    for (let above = dirname(file); resolve(above) !== resolve(above, ".."); ) {
      above = join(above, "..");
      this.folders.push(above);
    }
  }

  find(item: XmlElement): FoundProfile {
    const url = requiredAttribute(item, "url");
    const path =
      locate(url, this.folders) ??
      refuse(item, `there is no profile ${pathOf(url)}; keep this file in Genius's folder, or run the command there`);
    const domain = this.listedDomain(path) ?? this.domainBeside(path, item);
    if (!this.issues.has(domain)) {
      this.issues.set(domain, JSON.stringify(descendants(parseXml(readTextFile(domain)), "issue").map(outline)));
    }
    return { path, domain, issues: this.issues.get(domain)! };
  }

  private readRepositories(): NonNullable<GeniusFolder["listed"]> {
    const listed: GeniusFolder["listed"] = new Map();
    for (const folder of new Map(this.folders.map((each) => [resolve(each), each])).values()) {
      const path = join(folder, REPOSITORY);
      for (const entry of statsOf(path)?.isFile() ? descendants(parseXml(readTextFile(path)), "domainrepitem") : []) {
        for (const { attributes } of childrenNamed(entry, "profile")) {
          const [domain = "", profile = ""] = [entry.attributes.get("url"), attributes.get("url")];
          const key = percentDecoded(baseName(profile)).toLowerCase();
          listed.set(key, [...(listed.get(key) ?? []), { folder, domain, profile }]);
        }
      }
    }
    return listed;
  }

  private listedDomain(path: string): string | undefined {
    this.listed ??= this.readRepositories();
    for (const { folder, domain, profile } of this.listed.get(baseName(path).toLowerCase()) ?? []) {
      const same = resolve(locate(profile, [folder]) ?? "") === resolve(path);
      const found = same && locate(domain, [folder]);
      if (found) return found;
    }
    return undefined;
  }

  private domainBeside(path: string, item: XmlElement): string {
    const folder = dirname(path);
    if (!this.parts.has(folder)) this.parts.set(folder, partsIn(folder));
    const parts = this.parts.get(folder)!.filter(({ format }) => format.name === "Genius");
    const profile = parts.find(({ name, role }) => name === path && role === "profile");
    if (!profile) refuse(item, `${path} is no profile; Genius starts one with <utility_space>`);
    const domains = domainsAmong(parts);
    const profilesOf = profileFinder(domains, [profile]);
    const likeliest = domains.filter((domain) => profilesOf(domain).length > 0);
    if (likeliest.length === 1) return likeliest[0]!.name;
    const names = quoteAll(likeliest.map(({ name }) => baseName(name)));
    const why = names ? `it may be any of ${names}` : "there is none in its folder";
    return refuse(item, `the domain of ${path} is not known: ${why}; list the profile in ${REPOSITORY}`);
  }
}
