import { stringify } from "csv-stringify/sync";
import { harmless } from "./terminal.ts";

export type Cell = string | number | boolean | null | undefined;

const ROWS_AT_ONCE = 500;
const FORMULA_START = /^\s*[=+\-@＝＋－＠]/;
const PLAIN_NUMBER = /^-\d+(\.\d+)?(E-?\d+)?$/;
/** Whichever separator a spreadsheet assumes, it must not split a cell. */
const SEPARATOR = /[,;\t]/;

function escapeFormula(text: string): string {
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${harmless(text)}` : harmless(text);
}

/** CSV, some rows at a time. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function* csvChunks(rows: Iterable<readonly Cell[]>, delimiter = ","): Generator<string> {
  const options = { delimiter, quoted_match: SEPARATOR, cast: { string: escapeFormula, boolean: String } };
  let batch: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < ROWS_AT_ONCE) continue;
    yield stringify(batch, options);
    batch = [];
  }
  if (batch.length > 0) yield stringify(batch, options);
}
