import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { SaxesParser } from "saxes";

/** Genius's log.csv: its header, and its rows by column. */
export function readGeniusLog(path: string) {
  const [marker, header] = readFileSync(path, "utf8").split("\n");
  const rows = parse<Record<string, string>>(readFileSync(path), { delimiter: ";", from_line: 2, columns: true });
  return { marker, header, rows };
}

/** Every element in document order. Throws unless the file is well-formed XML. */
export function readXml(path: string) {
  const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, attributes: { ...attributes }, text: "" }));
  parser.on("text", (text) => {
    if (text.trim()) elements.at(-1)!.text += text;
  });
  parser.write(readFileSync(path, "utf8")).close();
  return elements;
}
