import stringWidth from "string-width";

/** Control characters but tab and newline, and the marks that reorder text or break a line unseen. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a user or an agent, with control characters written as \u escapes. Line breaks and tabs stay. */
export function harmless(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Harmless text that also stays on one line. */
export function harmlessLine(text: string): string {
  return harmless(text).replace(/[\n\t]+/g, " ");
}

export interface Column<Row> {
  readonly title: string;
  readonly align?: "right";
  readonly cell: (row: Row) => string | number;
}

/** Aligned plain text with a title row. Every cell is made harmless. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [columns.map((c) => c.title), ...rows.map((row) => columns.map((c) => String(c.cell(row))))].map(
    (line) => line.map(harmlessLine),
  );
  const widths = columns.map((_, i) => cells.reduce((width, line) => Math.max(width, stringWidth(line[i]!)), 0));
  const pad = (cell: string, i: number): string => {
    const gap = " ".repeat(widths[i]! - stringWidth(cell));
    return columns[i]!.align === "right" ? gap + cell : cell + gap;
  };
  return cells.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}
