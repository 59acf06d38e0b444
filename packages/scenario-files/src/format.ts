// What a scenario format declares about itself. formats.ts lists the formats.
import type { Domain, Scenario, ScenarioProfile } from "@arena/domain";
import type { DataFile } from "./data.ts";
import type { Warn } from "./messages.ts";
import type { Inexpressible, WrittenFile } from "./writer.ts";
import type { XmlElement } from "./xml.ts";

/** A file that holds a whole scenario counts as a domain. */
export type FileRole = "domain" | "profile" | "story";

export type ProfileContent = Pick<ScenarioProfile, "profile" | "uncertainty" | "source">;

/** A domain that has been read, and the way to read the profiles of its format against it. */
export interface OpenDomain<Document> {
  readonly domain: Domain;
  readProfile(document: Document, warn: Warn): ProfileContent;
}

/** One way to write a format. */
export interface Writer {
  /** The value of `--format`. */
  readonly name: string;
  /** The value of `format` in the HTTP API. */
  readonly apiName: string;
  readonly title: string;
  /** Set when a scenario becomes a single file. Otherwise it becomes a folder. */
  readonly mediaType?: string;
  /** The domain's file comes first. `refusal` gives the function that refuses a profile, by the profile's name. */
  write(scenario: Scenario, refusal: (profile: string) => Inexpressible): WrittenFile[];
}

interface CommonTraits {
  /** As messages call it: "a Genius profile". */
  readonly name: string;
  /** As a list of formats shows it. */
  readonly title: string;
  readonly writers?: readonly Writer[];
  /** Every profile holds a copy of its domain, so a scenario needs no domain file. */
  readonly profilesHoldDomain?: boolean;
  /** The order in which a folder's files are seated, by their paths. The default is natural order. */
  compareNames?(a: string, b: string): number;
  /** Whether a file of this name in a folder is metadata, whatever it holds. */
  isMetadata?(baseName: string): boolean;
  /** Whether a file only looks like a domain. It is passed over if the folder has a real one. */
  isFalseDomain?(bytes: Uint8Array): boolean;
  /** Why a parsed profile belongs to a kind of scenario that has no domain file and cannot be played; else null. */
  whyUnplayable?(value: unknown): string | null;
  /** A YAML or JSON file beside the domain, known by its name, that adds descriptions and roles. */
  readonly storyFile?: {
    readonly name: RegExp;
    apply(scenario: Scenario, content: unknown, contentOf: (profile: ScenarioProfile) => unknown): Scenario;
  };
}

interface XmlFormat extends CommonTraits {
  /** The role of a file by its root element, in lower case. */
  readonly roots: ReadonlyMap<string, FileRole>;
  openDomain(root: XmlElement, name: string, warn: Warn): OpenDomain<XmlElement>;
}

/** A format of YAML or JSON files. */
interface DataTraits extends CommonTraits {
  /** A file is parsed only if its text matches one of these. If it then fails to parse, the match gives its role. */
  readonly patterns: readonly (readonly [RegExp, FileRole])[];
  /** The role of a parsed file; null when it is not of this format. */
  roleOf(value: unknown): FileRole | null;
}

interface DataFormat extends DataTraits {
  openDomain(data: DataFile, name: string, warn: Warn): OpenDomain<DataFile>;
}

/** A format that keeps a domain and its profiles in one file. */
interface SingleFileFormat extends DataTraits {
  readScenario(data: DataFile, name: string, warn: Warn): Scenario;
}

export type Format = XmlFormat | DataFormat | SingleFileFormat;
