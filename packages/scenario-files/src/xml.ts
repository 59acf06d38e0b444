import { InputError } from "@arena/text/errors";
import { QuoteType, Tokenizer } from "htmlparser2";
import { LIMITS } from "./limits.ts";
import { lineFinder, type Place, placed, quote, refuse, type Warn } from "./messages.ts";
import { parseNumber, whyNoNumber } from "./numbers.ts";
import { itemsFault } from "./size.ts";
import type { TextFile } from "./text.ts";

/** The names of elements and attributes are in lower case. Attribute values and text are as written. */
export interface XmlElement extends Place {
  readonly name: string;
  /** The name in its own letter case, for messages. */
  readonly writtenName: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

interface OpenElement extends XmlElement {
  readonly attributes: Map<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const PROLOGUE_PART = /\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>/isy;

/** Where the root element should start: past white space, declarations, comments and the document type. */
function prologueEnd(text: string): number {
  const part = new RegExp(PROLOGUE_PART);
  let end = 0;
  while (part.test(text)) end = part.lastIndex;
  return end;
}

/** The root element's name in lower case, without parsing the rest; null when the text does not start like XML. */
export function xmlRootName(text: string): string | null {
  const start = prologueEnd(text);
  return /^<([\w:.-]+)/.exec(text.slice(start, start + 200))?.[1]?.toLowerCase() ?? null;
}

/** An entity from a DTD is never expanded, and to leave it as text would change what the file means. */
function refuseEntities({ name, text }: TextFile, start: number): void {
  const declared = new Set(Array.from(text.slice(0, start).matchAll(/<!ENTITY\s+([\w:.-]+)/gi), (match) => match[1]));
  if (declared.size === 0) return;
  for (const use of text.slice(start).matchAll(/&([\w:.-]+);/g)) {
    if (!declared.has(use[1])) continue;
    const line = lineFinder(text)(start + use.index);
    refuse({ file: name, line }, `entities from a DTD are not expanded; replace ${quote(use[0])} with its text`);
  }
}

function refuseTag(element: XmlElement): never {
  return refuse(
    element,
    `the tag <${element.name}> is broken; check that it ends with > and that its quotes are straight and paired`,
  );
}

/**
 * The root element. As in Genius, a bare & and a missing space between attributes pass. Tags must still pair up, so
 * that a file which was cut short is never taken for a whole one. With `warnOfExtra`, tags after the root element are
 * ignored with a warning, as Genius stops reading a domain or profile there. Otherwise they are an error.
 */
export function parseXml(file: TextFile, warnOfExtra?: Warn): XmlElement {
  const tooLong = itemsFault(file.text, true);
  if (tooLong) throw new InputError(`${file.name}: ${tooLong}`);
  const skipped = prologueEnd(file.text);
  refuseEntities(file, skipped);
  const source = file.text.slice(skipped);
  const lineAt = lineFinder(file.text);
  const at = (offset: number): Place => ({ file: file.name, line: lineAt(skipped + offset) });
  const create = (name: string, offset: number): OpenElement => ({
    file: file.name,
    line: at(offset).line,
    name: name.toLowerCase(),
    writtenName: name,
    attributes: new Map(),
    children: [],
    text: "",
  });
  const top = create("", 0);
  const open = [top];
  let current = top;
  let key = "";
  let value = "";
  const close = (): void => {
    open.pop();
    current = open.at(-1)!;
  };
  /** Stops the tokenizer if a tag at this offset comes after the root element and may be ignored. */
  const stopsAt = (offset: number): boolean => {
    if (!warnOfExtra || current !== top || top.children.length === 0) return false;
    warnOfExtra(placed(at(offset), "everything after the end of the root element is ignored, as in Genius"));
    tokenizer.pause();
    return true;
  };
  const ignore = (): void => {};
  const tokenizer: Tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: true },
    {
      onopentagname(start, end) {
        if (stopsAt(start)) return;
        const name = source.slice(start, end).toLowerCase();
        if (open.length > LIMITS.nesting) refuse(at(start), `elements nest past the limit of ${LIMITS.nesting} levels`);
        if (current === top && top.children.length > 0) {
          refuse(at(start), `<${name}> follows the end of the root element; a file has one root`);
        }
        const element = create(source.slice(start, end), start);
        current.children.push(element);
        open.push(element);
        current = element;
      },
      onattribname(start, end) {
        key = source.slice(start, end).toLowerCase();
        value = "";
        if (/["'<“”]/.test(key)) refuseTag(current);
      },
      onattribdata: (start, end) => (value += source.slice(start, end)),
      onattribentity: (point) => (value += String.fromCodePoint(point)),
      onattribend(quoting) {
        if (quoting === QuoteType.Unquoted && /^[“”‘’]/.test(value)) refuseTag(current);
        current.attributes.set(key, value);
      },
      onselfclosingtag: close,
      onclosetag(start, end) {
        if (stopsAt(start)) return;
        const name = source.slice(start, end).toLowerCase();
        if (current === top) refuse(at(start), `</${name}> closes nothing; remove it`);
        if (name !== current.name) {
          refuse(at(start), `found </${name}> where <${current.name}> from line ${current.line} must be closed`);
        }
        close();
      },
      ontext: (start, end) => (current.text += source.slice(start, end)),
      ontextentity: (point) => (current.text += String.fromCodePoint(point)),
      oncdata: (start, end, closing) => (current.text += source.slice(start, end - closing)),
      onopentagend: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
  if (current !== top) refuse(current, `<${current.name}> is never closed; the file may have been cut short`);
  return top.children[0] ?? refuse(top, "there is no XML element in this file");
}

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

export function childNamed(parent: XmlElement, name: string): XmlElement | undefined {
  return parent.children.find((child) => child.name === name);
}

export function requiredChild(parent: XmlElement, name: string): XmlElement {
  return childNamed(parent, name) ?? refuse(parent, `<${parent.name}> needs a <${name}> element`);
}

export function requiredAttribute(element: XmlElement, name: string): string {
  return element.attributes.get(name) ?? refuse(element, `<${element.name}> needs the attribute ${name}`);
}

/** The attribute is required unless there is a `fallback`. */
export function numberAttribute(element: XmlElement, name: string, fallback?: number): number {
  if (fallback !== undefined && !element.attributes.has(name)) return fallback;
  const text = requiredAttribute(element, name);
  return parseNumber(text) ?? refuse(element, `the ${name} of <${element.name}> ${whyNoNumber(text)}`);
}

/** An attribute that holds one of a few fixed words, in lower case and trimmed. */
export function keywordAttribute(element: XmlElement, name: string): string | undefined {
  return element.attributes.get(name)?.trim().toLowerCase();
}
