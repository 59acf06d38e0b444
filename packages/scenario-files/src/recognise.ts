import { InputError } from "@arena/text/errors";
import { type DataFile, fieldOf, parseData } from "./data.ts";
import { PROFILE_TYPES } from "./geniusweb/read.ts";
import { LIMITS } from "./limits.ts";
import { decodeText, looseText } from "./text.ts";
import { parseXml, type XmlElement, xmlRootName } from "./xml.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

interface Kind {
  readonly format: "native" | "Genius" | "GeniusWeb" | "NegMAS";
  /** A native file is a domain that brings its own profiles. */
  readonly role: "domain" | "profile";
}

/** A file that belongs to a scenario. It may yet prove broken when it is read. */
export interface Part extends Kind, NamedBytes {
  /** Kept when recognising the file took parsing it. */
  readonly data?: DataFile;
}

/** Enough of an oversized file to tell whether it was meant as part of a scenario. */
const HEAD_BYTES = 256 * 1024;

/** How each kind of YAML or JSON file shows in its text, for sparing other files a parse and for naming broken ones. */
const SIGNS: readonly (readonly [RegExp, Kind])[] = [
  [new RegExp(PROFILE_TYPES.join("|"), "i"), { format: "GeniusWeb", role: "profile" }],
  [/issuesValues/i, { format: "GeniusWeb", role: "domain" }],
  [/type["']? ?:.{0,80}(OutcomeSpace|Issue\b)/i, { format: "NegMAS", role: "domain" }],
  [/type["']? ?:.{0,80}fun/i, { format: "NegMAS", role: "profile" }],
  [/\bissues["']? *:/i, { format: "native", role: "domain" }],
];

/** A log of results may well mention issues, and is slow to be found wanting by a parser. */
const JSON_LINES = /^\{.*\}\n\{/;

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}

export function stem(path: string): string {
  return baseName(path).replace(/(?<=.)\.(xml|json|ya?ml|txt)$/i, "");
}

export function hasScenarioExtension(name: string): boolean {
  return /\.(xml|json|ya?ml)$/i.test(name);
}

function kindOfData(value: unknown): Kind | null {
  const has = (field: string): boolean => fieldOf(value, field) !== undefined;
  const field = fieldOf(value, "type");
  const type = typeof field === "string" ? field : "";
  if (PROFILE_TYPES.some(has)) return { format: "GeniusWeb", role: "profile" };
  if (has("issuesValues")) return { format: "GeniusWeb", role: "domain" };
  if (/OutcomeSpace/i.test(type)) return { format: "NegMAS", role: "domain" };
  if (/fun/i.test(type)) return { format: "NegMAS", role: "profile" };
  return has("issues") && (has("profiles") || has("version")) ? { format: "native", role: "domain" } : null;
}

export function dataOf({ name, bytes, data }: NamedBytes & Pick<Part, "data">): DataFile {
  return data ?? parseData(decodeText(name, bytes));
}

export function xmlOf({ name, bytes }: NamedBytes): XmlElement {
  return parseXml(decodeText(name, bytes));
}

/** What the file is, by its content; null when it is no part of a scenario. */
export function recognise(file: NamedBytes): Part | null {
  const text = looseText(file.bytes.length > LIMITS.fileBytes ? file.bytes.subarray(0, HEAD_BYTES) : file.bytes);
  const root = xmlRootName(text);
  if (root === "utility_space") return { ...file, format: "Genius", role: "profile" };
  if (root === "negotiation_template") return { ...file, format: "Genius", role: "domain" };
  const likely = root === null ? SIGNS.find(([sign]) => sign.test(text))?.[1] : undefined;
  if (!likely || (!hasScenarioExtension(file.name) && JSON_LINES.test(text))) return null;
  try {
    const data = dataOf(file);
    const kind = kindOfData(data.value);
    return kind && { ...file, ...kind, data };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return hasScenarioExtension(file.name) ? { ...file, ...likely } : null;
  }
}

/** Like `recognise`, for a file that the user named, and that therefore must be what it was given as. */
export function recogniseNamed(file: NamedBytes, expected: string): Part {
  const part = recognise(file);
  if (part) return part;
  const { text } = decodeText(file.name, file.bytes);
  if (text.trim() === "") throw new InputError(`${file.name}: the file is empty; give ${expected}`);
  // A syntax error says more than the message below.
  if (text.trimStart().startsWith("<")) {
    const { name, line } = xmlOf(file);
    const roots = "Genius starts a domain with <negotiation_template> and a profile with <utility_space>";
    throw new InputError(`${file.name}, line ${line}: <${name}> is not ${expected}; ${roots}`);
  }
  if (hasScenarioExtension(file.name)) {
    const data = dataOf(file);
    if (fieldOf(data.value, "profiles") && fieldOf(data.value, "version"))
      return { ...file, format: "native", role: "domain", data };
  }
  throw new InputError(
    `${file.name}: this is not ${expected} in any format that the arena reads (native, Genius XML, GeniusWeb JSON, NegMAS YAML)`,
  );
}
