import { quote } from "@arena/domain";
import { InputError } from "@arena/text/errors";

export { quote };

export type Warn = (message: string) => void;

export interface Place {
  readonly file: string;
  readonly line: number;
}

const LISTED = 12;

export function placed({ file, line }: Place, message: string): string {
  return `${file}, line ${line}: ${message}`;
}

export function refuse(place: Place, message: string): never {
  throw new InputError(placed(place, message));
}

export function quoteAll(values: readonly unknown[]): string {
  const shown = values.slice(0, LISTED).map(quote).join(", ");
  return values.length > LISTED ? `${shown} and ${values.length - LISTED} more` : shown;
}

/** A computed number without its rounding noise. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** Maps an offset in the text to its line, counting from 1. Offsets in ascending order cost one pass in all. */
export function lineFinder(text: string): (offset: number) => number {
  let line = 1;
  let start = 0;
  let end = text.indexOf("\n");
  return (offset) => {
    if (offset < start) [line, start, end] = [1, 0, text.indexOf("\n")];
    while (end >= 0 && end < offset) {
      line++;
      start = end + 1;
      end = text.indexOf("\n", start);
    }
    return line;
  };
}
