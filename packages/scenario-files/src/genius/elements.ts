import { InputError } from "@arena/text/errors";
import { escapeMarkup, fitsXml } from "@arena/text/markup";
import { quote } from "../messages.ts";

/** An element, as its lines. */
export type Markup = readonly string[];

function escaped(text: string): string {
  if (!fitsXml(text)) throw new InputError(`XML cannot hold the control character in ${quote(text)}; remove it`);
  return escapeMarkup(text);
}

export function element(
  name: string,
  attributes: Record<string, string | number>,
  children: readonly Markup[] = [],
): Markup {
  const tag =
    name +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${escaped(String(value))}"`)
      .join("");
  if (children.length === 0) return [`<${tag}/>`];
  return [`<${tag}>`, ...children.flat().map((line) => `  ${line}`), `</${name}>`];
}

export function textElement(name: string, value: number | boolean): Markup {
  return [`<${name}>${value}</${name}>`];
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join("\n")}\n`;
}
