import { InputError } from "@arena/text/errors";
import { type DataFile, fieldOf, parseData } from "./data.ts";
import type { FileRole, Format } from "./format.ts";
import { FORMATS } from "./formats.ts";
import { LIMITS } from "./limits.ts";
import type { Warn } from "./messages.ts";
import { native } from "./native/format.ts";
import { decodeText, looseText } from "./text.ts";
import { parseXml, type XmlElement, xmlRootName } from "./xml.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

interface Kind {
  readonly format: Format;
  readonly role: FileRole;
}

/** A file that belongs to a scenario. It may yet prove broken when it is read. */
export interface ScenarioPart extends Kind, NamedBytes {
  /** Kept when recognising the file took parsing it. */
  readonly data?: DataFile;
}

/** Enough of an oversized file to tell whether it was meant as part of a scenario. */
const HEAD_BYTES = 256 * 1024;

/** The native format is tried last, since other formats have a field named `issues` too. */
const DATA_FORMATS = [...FORMATS.filter((format) => format !== native), native].filter(
  (format) => "patterns" in format,
);

/** A JSON Lines log may match a format's pattern, and the YAML parser is slow to reject one. */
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

/** The first of the formats that gives the file a role. */
function firstKind<F extends Format>(
  formats: readonly F[],
  roleIn: (format: F) => FileRole | null | undefined,
): Kind | null {
  for (const format of formats) {
    const role = roleIn(format);
    if (role) return { format, role };
  }
  return null;
}

export function dataOf({ name, bytes, data }: NamedBytes & Pick<ScenarioPart, "data">): DataFile {
  return data ?? parseData(decodeText(name, bytes));
}

export function xmlOf({ name, bytes }: NamedBytes, warn?: Warn): XmlElement {
  return parseXml(decodeText(name, bytes), warn);
}

/** What the file is, by its content; null when it is no part of a scenario. */
export function recognise(file: NamedBytes): ScenarioPart | null {
  const story = firstKind(FORMATS, ({ storyFile }) => (storyFile?.name.test(baseName(file.name)) ? "story" : null));
  if (story) return { ...file, ...story };
  const text = looseText(file.bytes.length > LIMITS.fileBytes ? file.bytes.subarray(0, HEAD_BYTES) : file.bytes);
  const root = xmlRootName(text);
  if (root !== null) {
    const kind = firstKind(FORMATS, (format) => ("roots" in format ? format.roots.get(root) : null));
    return kind && { ...file, ...kind };
  }
  const likely = firstKind(DATA_FORMATS, ({ patterns }) => patterns.find(([pattern]) => pattern.test(text))?.[1]);
  if (!likely || (!hasScenarioExtension(file.name) && JSON_LINES.test(text))) return null;
  try {
    const data = dataOf(file);
    const kind = firstKind(DATA_FORMATS, (format) => format.roleOf(data.value));
    return kind && { ...file, ...kind, data };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return hasScenarioExtension(file.name) ? { ...file, ...likely } : null;
  }
}

/** Throws an InputError if one of the files belongs to a kind of scenario that the arena does not play. */
export function refuseUnplayable(parts: readonly ScenarioPart[]): void {
  for (const { name, format, data } of parts) {
    const fault = format.whyUnplayable?.(data?.value);
    if (fault) throw new InputError(`${name}: ${fault}`);
  }
}

/** Like `recognise`, for a file that the user named, and that therefore must be what it was given as. */
export function recogniseNamed(file: NamedBytes, expected: string): ScenarioPart {
  const part = recognise(file);
  if (part?.role === "story") throw new InputError(`${file.name}: this only describes a scenario; give ${expected}`);
  if (part) {
    refuseUnplayable([part]);
    return part;
  }
  // Since its protocol 2, a pickle starts with this byte and the protocol's number.
  if (file.bytes[0] === 0x80 && file.bytes[1]! >= 2 && file.bytes[1]! <= 5) {
    throw new InputError(
      `${file.name}: this is a Python pickle, which the arena never unpickles, since that can run any code; save the scenario as YAML`,
    );
  }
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
      return { ...file, format: native, role: "domain", data };
  }
  throw new InputError(
    `${file.name}: this is not ${expected} in any format that the arena reads (${FORMATS.map(({ title }) => title).join(", ")})`,
  );
}
