import { harmless } from "./terminal.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Whether XML 1.0 can hold every character of the text. */
export function fitsXml(text: string): boolean {
  return text.search(NOT_IN_XML) < 0;
}

/** Text for an element or a double-quoted attribute, of XML or HTML. A parser reads back exactly this text. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** `escapeMarkup` for any text: control characters are spelled out, and the rest that XML cannot hold is replaced. */
export function xmlText(text: string): string {
  return escapeMarkup(harmless(text).replace(NOT_IN_XML, "\ufffd"));
}

/** JSON for a script element, which no value can end early. */
export function jsonInScript(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** Code for a script element. HTML reads only these sequences there, and in JavaScript they occur only in quoted text. */
export function codeInScript(code: string): string {
  return code.replace(/<(?=\/?script|!--)/gi, "\\x3C");
}
