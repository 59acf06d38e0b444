import stringWidth from "string-width";
import { grouped } from "@arena/scenario-files/messages";

/** Control characters but tab and newline, and the marks that reorder text or break a line unseen. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a user or an agent, with whatever a terminal would act on spelled out. Lines stay lines. */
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

/** A utility or distance as tables show it. */
export function figure(value: number | null | undefined, digits = 3): string {
  return value === null || value === undefined ? "-" : value.toFixed(digits);
}

/** A count with its noun: "1 session", "12,000 sessions". */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** A length of time in its two largest units: "45 s", "3 min 20 s", "2 d 5 h". */
export function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const parts = [
    [Math.floor(whole / 86_400), "d"],
    [Math.floor(whole / 3600) % 24, "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [whole % 60, "s"],
  ] as const;
  const first = parts.findIndex(([count]) => count > 0);
  const shown = parts.slice(first, first < 0 ? undefined : first + 2).filter(([count], i) => count > 0 || i === 0);
  return shown.map((part) => part.join(" ")).join(" ");
}

export function percent(rate: number): string {
  // Rounding must not turn "nearly always" into "always", nor "once" into "never".
  const whole = rate > 0 && rate < 1 ? Math.min(99, Math.max(1, Math.round(rate * 100))) : rate * 100;
  return `${whole}%`;
}
